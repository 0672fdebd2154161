import { tidyFolder } from "../../base/paths";
import { textOf } from "../../base/values";
import type { TargetSettings } from "../../settings/schema";
import { SITE_DATA } from "../evidence/configuration";
import { valueAt } from "../../formats/data";
import { settingIn } from "../evidence/script";
import { guessed, unknown } from "../finding";
import type { Evidence, Topic } from "../site-model";

/** Addresses that templates come with: made-up ones, and those of their own demonstrations. */
const PLACEHOLDERS = [
  /^([^/]*\.)?(example\.(com|org|net)|localhost|127\.0\.0\.1|(your|my)-?(domain|site|website|url)\w*\.\w+|(your-?)?user(name)?\.github\.io)(:\d+)?\//,
  /^(?=[^/]*\.(vercel\.app|netlify\.app|pages\.dev|github\.io)\/).*\b(theme|starter|template|boilerplate|demo|astro-paper|papermod|fuwari)\b/,
  /^(quartz\.jzhao\.xyz|[^/]*\.getpoole\.com)\//,
];

export const address: Topic = (evidence, { target, url: known }) => {
  const declared = urlFrom(declaredAddress(evidence));
  // A content loader has a `base` too, which is a folder.
  const base =
    tidyFolder(declaredBase(evidence)?.replace(/^(\.|src\/).*/, "") ?? "") || tidyFolder(declared?.pathname ?? "");
  const basePath = base === "" ? "/" : new URL(`https://host/${base}/`).pathname;
  const domain = [...evidence.settingsFiles].find(([path]) => path.endsWith("CNAME"))?.[1].trim();
  const origin = [declared, urlFrom(domain), urlFrom(pagesHost(target, base))].find(isReal)?.origin;
  if (origin) return guessed(`Going by its files, your site is at ${origin}${basePath}.`, { url: origin + basePath });
  if (isReal(urlFrom(known))) return [];
  const cause = declared
    ? `${declared.href} looks like the template's address, not yours.`
    : "Your site's files do not say where it is served.";
  return unknown(`${cause} Give the site's address in the settings.`, { basePath: base === "" ? undefined : basePath });
};

function isReal(url: URL | undefined): boolean {
  return url !== undefined && !PLACEHOLDERS.some((pattern) => pattern.test(`${url.host}${url.pathname}`.toLowerCase()));
}

function urlFrom(typed = ""): URL | undefined {
  const url = /^https?:\/\//.test(typed) ? typed : `https://${typed.replace(/^\/\//, "")}`;
  return /^https?:\/\/([\w-]+\.[\w.-]+|localhost)(:\d+)?(\/\S*)?$/.test(url) && URL.canParse(url)
    ? new URL(url)
    : undefined;
}

/** At the top of a configuration that is data, or in one of its top-level groups. In a script, anywhere. */
function configured({ config, configPath, settingsFiles }: Evidence, name: string): string | undefined {
  if (config.size === 0)
    return settingIn(name, [settingsFiles.get(configPath) ?? ""], [...settingsFiles.values()].reverse());
  const groups = [config, ...["website", "book", "configuration"].map((group) => config.get(group))];
  return groups.map((group) => textOf(valueAt(group, name))).find(Boolean);
}

function declaredAddress(evidence: Evidence): string | undefined {
  const [name] = evidence.kind.url ?? [];
  if (name) return configured(evidence, name);
  const siteData = [...evidence.settingsFiles].filter(([path]) => SITE_DATA.test(path));
  const quoted = siteData.map(([path, text]) => (/ya?ml$/.test(path) ? text.replace(/: (http\S+)/g, ': "$1"') : text));
  return settingIn("(?:site_?|base_?)?url", quoted);
}

function declaredBase(evidence: Evidence): string | undefined {
  const { kind, settingsFiles } = evidence;
  if (kind.url) return kind.url[1] && configured(evidence, kind.url[1]);
  // A flag counts where the site is built with it: in a workflow, or in a script of package.json that is run.
  const workflows = [...settingsFiles].flatMap(([path, text]) => (path.startsWith(".github/") ? text : [])).join("\n");
  const run = ["build", ...(workflows.match(/(?<=\b(?:run|yarn|pnpm) )[\w:-]+/g) ?? [])];
  const scripts = run.map((name) => settingIn(`"${name}`, [settingsFiles.get("package.json") ?? ""]));
  const flag = /(?:--pathprefix|BASE_PATH)[=: ]+["']?([\w./-]+)/.exec([workflows, ...scripts].join("\n"))?.[1];
  return flag ?? configured(evidence, "(?:pathPrefix|basePath)");
}

/** GitHub Pages serves a repository below its name, unless it is named for the host. */
function pagesHost(target: TargetSettings, base: string): string | undefined {
  const [owner = "", name] = target.kind === "github" && !target.apiUrl ? target.repo.toLowerCase().split("/") : [];
  const host = `${owner}.github.io`;
  return name === (base.toLowerCase() || host) ? host : undefined;
}
