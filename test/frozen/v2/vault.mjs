// The vault that `repository.json` was written from, in three publishes by one device. `older` is the vault at the first.
const note = (text, publish = "true") => `---\npublish: ${publish}\n---\n${text}\n`;

// Enough headings to split the ledger into parts.
const headings = (name) => Array.from({ length: 220 }, (_, n) => `## ${name}, tide ${n} of the long year's tables`).join("\n\n");
const tables = Object.fromEntries(["North", "South", "West"].map((name) => [`${name}.md`, note(headings(name))]));

export const older = {
  ...tables,
  "Home.md": note("First wording. ![[Part]]"),
  "Part.md": note("A part.", "embed"),
  "Diary.md": note("Sent by mistake."),
  "Rock pools.md": note("Crabs."),
  "Shared/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>',
};

export const vault = {
  ...tables,
  "Home.md": note("Second wording. ![[Part]]"),
  "Part.md": note("A part.", "embed"),
  "Diary.md": note("Sent by mistake.", "false"),
  "Tide pools.md": note("Crabs."),
  "Hello.md": note("A post that was on the site first."),
  "Shared/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>',
};

export const settings = { id: "frozen", media: { mirror: "Shared" } };
