// The vault that `repository.json` was written from by one device, in three publishes and an undo. `older` is the vault at the first.
const note = (text, publish = "true") => `---\npublish: ${publish}\n---\n${text}\n`;

export const older = { "Walk.md": note("It starts at the farm.\n\nThe last mile is road."), "Diary.md": note("Sent by mistake.") };

export const vault = {
  "Walk.md": note("It starts at the farm.\n\nMind the bull.\n\nThe last mile is road."),
  "Diary.md": note("Sent by mistake.", "false"),
};

export const olderSettings = { id: "frozen", index: { pages: "pages.json" } };
export const settings = { ...olderSettings, extraFiles: { CNAME: "example.com" } };
