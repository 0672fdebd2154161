// An author who has a themed site, with posts copied by hand, and has published with Enveloppe.

const post = (title, day) =>
  `---\ntitle: ${title}\ndate: 2024-03-0${day}\nsummary: About ${title}.\nauthor: Ada\n---\n${title}, as it was copied.\n`;

export const THEMED_SITE = {
  "hugo.toml": 'baseURL = "https://kitchen.test/"\ntheme = "paper"\n[permalinks]\nposts = "/:year/:month/:slug/"\n',
  "themes/paper/layouts/_default/single.html": "<h1>{{ .Title }}</h1>{{ .Params.summary }}{{ .Content }}",
  "content/posts/Bread.markdown": post("Bread", 1),
  "content/posts/soup.md": post("Soup", 2),
  "content/posts/jam/index.md": post("Jam", 3),
};

const shared = (text, day) => `---\nshare: true\ndate: 2024-03-0${day}\ndescription: A recipe.\n---\n${text}\n`;

/** Its token is in the secret storage. */
export function enveloppeVault(hub) {
  const [user, repo] = hub.repo.split("/");
  const api = { tiersForApi: "Enterprise", hostname: hub.apiUrl };
  const settings = {
    github: { user, repo, tokenSecret: "enveloppe", api },
    plugin: { excludedFolder: ["Drafts"] },
    upload: { behavior: "fixed", defaultName: "content/posts" },
    conversion: { censorText: [{ entry: "4417" }] },
  };
  return {
    secrets: { enveloppe: hub.token },
    notes: {
      ".obsidian/plugins/obsidian-mkdocs-publisher/data.json": JSON.stringify(settings),
      "Bread.md": shared("Flour and water.", 1),
      "Soup.md": shared("Leeks.", 2),
      "Jam.md": shared("Plums.", 3),
      "Tea.md": shared("Leaves.", 4),
      "Door.md": shared("The code is 4417.", 5),
      "Drafts/Pie.md": shared("Not yet.", 6),
    },
  };
}
