import { SiteLayout } from "../../compile/routes/site-layout";
import type { AddressForms, Site } from "../../settings/schema";
import { type Evidence, templatesShow } from "../evidence/evidence";
import { type Finding, learnt, type Topic } from "../finding";
import { coversIn } from "./cover";

/** Who adds the base path, and where the build wants to import an image from its file. */
export const addressForms: Topic = (evidence, site) => {
  const forms = { ...underBasePath(evidence, site), ...whateverTheBase(evidence) };
  const group = (form: AddressForms["links"], sentence: (kinds: string) => string): Finding[] => {
    const entries = Object.entries(forms).filter(([, each]) => each === form);
    const kinds = new Intl.ListFormat("en-GB").format(entries.map(([kind]) => kind));
    return entries.length > 0 ? learnt(sentence(kinds), { addresses: Object.fromEntries(entries) }) : [];
  };
  return [
    ...group("without-base", (kinds) => `Your site adds its base path to ${kinds}, so Pressroom leaves it out there.`),
    ...group(
      "full",
      (kinds) => `In ${kinds}, addresses are written in full, so that your theme takes them as they are.`,
    ),
    ...group(
      "relative",
      (kinds) => `Your site's build reads the files that ${kinds} name, so those give the way to each file.`,
    ),
  ];
};

function whateverTheBase({ generator, configText, settingsFiles, configPath, collection }: Evidence): AddressForms {
  const config = settingsFiles.get(configPath) ?? configText;
  return {
    // The feed plugin adds HtmlBasePlugin itself.
    ...(/addPlugin\(\s*[\w.]*(HtmlBasePlugin|feedPlugin)/i.test(config) && {
      links: "without-base",
      images: "without-base",
      players: "without-base",
      properties: "without-base",
    }),
    ...(/addPlugin\(\s*eleventyImageTransformPlugin/.test(config) && { images: "relative" }),
    ...(collection?.fields.some(({ type }) => type === "image") && { properties: "relative" }),
    // Quartz looks in its own `static` folder for a social image that is not given in full.
    ...(generator === "quartz" && { properties: "full" }),
  };
}

function underBasePath(evidence: Evidence, site: Site): AddressForms {
  const { generator, posts, templates, knownTheme } = evidence;
  const { base } = new SiteLayout(site).facts;
  const isJekyll = generator === "jekyll";
  const rewritesImages = [...templates.values()].some(
    (text) =>
      /content[^]*\| *(replace|split):[^\n]*(src=|<img)/.test(text.slice(0, 10_000)) && text.includes("baseurl"),
  );
  const forms: AddressForms = {
    ...(isJekyll && (rewritesImages || knownTheme?.addsBaseToImages) && { images: "without-base" }),
    ...(generator === "next" && templatesShow(evidence, /\ba:[^]{0,200}?Link\b/) && { links: "without-base" }),
  };
  if (coversIn(evidence).some(({ address }) => base !== "/" && address.startsWith(base))) return forms;
  if (isJekyll || generator === "eleventy" || generator === "next") forms.properties = "without-base";
  if (base === "/" || !site.url || !["hugo", "jekyll", "eleventy", "astro"].includes(generator)) return forms;

  // Posts that leave the base path out may rely on the theme to add it, or be broken. A full address is right either way.
  const leaveBaseOut = (pattern: RegExp): boolean => {
    const addresses = posts.flatMap(({ text }) => text.match(pattern) ?? []);
    return addresses.length > 0 && !addresses.some((address) => address.startsWith(base));
  };
  return {
    ...(leaveBaseOut(/(?<=!\[[^\]\n]{0,200}\]\()\/\w[^)\s]*/g) && { images: "full" }),
    ...(leaveBaseOut(/(?<=(?<!!)\[[^\]\n]{0,200}\]\()\/\w[^)\s]*/g) && { links: "full" }),
    properties: "full",
    ...forms,
  };
}
