import { folderOf, joinPath } from "../../base/paths";
import { SiteLayout } from "../../compile/routes/site-layout";
import type { AddressForms } from "../../settings/schema";
import { byFrequency } from "../evidence/posts";
import { type Finding, guessed } from "../finding";
import type { Evidence, Topic } from "../site-model";
import { coversIn } from "./cover";

type Kind = keyof AddressForms;
type Form = NonNullable<AddressForms[Kind]>;

const SENTENCES: Readonly<Record<Exclude<Form, "with-base">, (kinds: string) => string>> = {
  "without-base": (kinds) => `Your site adds its base path to ${kinds}, so Pressroom leaves it out there.`,
  "without-slash": (kinds) => `Your posts write addresses in ${kinds} with no first slash, and new pages will too.`,
  full: (kinds) => `In ${kinds}, addresses are written in full, so that your theme takes them as they are.`,
  relative: (kinds) => `Your site's build reads the files that ${kinds} name, so those give the way to each file.`,
  "name-only": (kinds) =>
    `Your posts keep their pictures beside them and name them in ${kinds}, and new pages will too.`,
};

export function addressForm(form: keyof typeof SENTENCES, ...kinds: readonly Kind[]): Finding[] {
  const text = SENTENCES[form](new Intl.ListFormat("en-GB").format(kinds));
  return kinds.length > 0 ? guessed(text, { addresses: Object.fromEntries(kinds.map((kind) => [kind, form])) }) : [];
}

/** The form that most of the posts' covers have, where the files that they name show it. */
function formOfCovers(evidence: Evidence): Finding[] {
  const { files, collection, posts } = evidence;
  if (collection?.fields.some(({ type }) => type === "image")) return addressForm("relative", "properties");
  const forms = posts.flatMap((post) =>
    coversIn({ ...evidence, posts: [post] }).map(({ address }) => {
      if (/^(\/|\w+:|\.)/.test(address)) return "other";
      if (/\/index\.\w+$/.test(post.path) && files.includes(joinPath(folderOf(post.path), address))) return "name-only";
      return ["", "static/", "public/"].some((folder) => files.includes(folder + address)) ? "without-slash" : "other";
    }),
  );
  const [form] = byFrequency(forms);
  if (form !== "name-only" && form !== "without-slash") return [];
  return addressForm(form, "properties").map((finding) => ({
    ...finding,
    certainty: "confirmed",
    settings: { ...finding.settings, bundle: form === "name-only" || undefined },
  }));
}

/** Who adds the base path, and how a cover is named. What an earlier topic has settled stays. */
export const addressForms: Topic = (evidence, site) => {
  const { kind, posts } = evidence;
  const { base } = new SiteLayout(site).facts;
  const ofCovers = site.addresses?.properties ? [] : formOfCovers(evidence);
  if (coversIn(evidence).some(({ address }) => base !== "/" && address.startsWith(base))) return ofCovers;
  const arePropertiesUnsettled = ofCovers.length === 0 && !site.addresses?.properties;
  const addsToProperties = kind.addsBase?.includes("to-properties") ?? false;
  const ofProperties =
    arePropertiesUnsettled && addsToProperties ? addressForm("without-base", "properties") : ofCovers;
  if (base === "/" || !site.url || !kind.addsBase?.includes("in-some-themes")) return ofProperties;
  // Posts that leave the base path out may rely on the theme to add it, or be broken. A full address is right either way.
  const leaveBaseOut = (pattern: RegExp): boolean => {
    const addresses = posts.flatMap(({ text }) => text.match(pattern) ?? []);
    return addresses.length > 0 && !addresses.some((address) => address.startsWith(base));
  };
  const inFull: Readonly<Partial<Record<Kind, boolean>>> = {
    images: leaveBaseOut(/(?<=!\[[^\]\n]{0,200}\]\()\/\w[^)\s]*/g),
    links: leaveBaseOut(/(?<=(?<!!)\[[^\]\n]{0,200}\]\()\/\w[^)\s]*/g),
    properties: arePropertiesUnsettled && !addsToProperties,
  };
  const kinds = (["images", "links", "properties"] as const).filter((each) => inFull[each] && !site.addresses?.[each]);
  return [...ofProperties, ...addressForm("full", ...kinds)];
};
