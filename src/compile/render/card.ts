import { fingerprint, utf8 } from "../../base/hash";
import { messageOf, problem, Refusal } from "../../base/problems";
import {
  fromJson,
  isEmpty,
  isMap,
  type Properties,
  spellingOf,
  textOf,
  textsOf,
  type Value,
  valueOf,
} from "../../base/values";
import type { PageRules } from "../../settings/settings";
import { isSentAsDraft } from "../../selection/flags";
import type { Host } from "../../vault/host";
import { type Attachment, encodedFile, stemOf } from "../../media/attachment";
import { convert } from "../../media/convert";
import { pageNameOf } from "../routes/page-name";
import { fillValue } from "../../base/patterns";
import { publishedName } from "../../selection/properties";
import { attachGenerated } from "./generated-images";
import type { Scope } from "./output";
import { nestingOf, withValueAt } from "./properties";
import { withLinksAsLabels } from "../../syntax/property-text";
import { attachmentAddress } from "./targets";
import { withoutControls } from "../../formats/write-json";
import { type SocialCard, drawCard } from "../../media/cards/draw";
import { hasPassword } from "../../selection/password";

const KEY = "/Social card";
const COLOR = "#b5482a";
/** Titles are cut to this length, which is more than fits on a card. */
const LONGEST_TEXT = 400;

interface PageProperties {
  readonly properties: Properties;
  readonly defaults: Properties;
  /** Gives the card as SVG. */
  readonly card?: () => string;
}

/** The page's properties with a social card among them, if the site has cards and the note has no image of its own. */
export function withCard(
  page: PageProperties,
  scope: Scope,
  typedDefaults: PageRules["defaults"] = {},
): PageProperties {
  const { note, output } = scope;
  const { site, host } = output.context.sources.vaultIndex;
  // A note whose own image has yet to be read would seem to have none.
  if (!site.cards || output.missing.size > 0 || hasPassword(note) || isSentAsDraft(note.properties, site)) return page;
  const { properties, defaults } = page;
  const { name } = pageNameOf(note.file.path, site);
  const published = publishedName(site.cards.property ?? "image", site);
  const { path = [published], isList = false } = nestingOf(published) ?? {};
  const [typedTop = "", ...below] = path;
  const top = spellingOf(properties, typedTop) ?? typedTop;
  const filledDefault = (wanted: string): Value | undefined =>
    fillValue(valueOf(defaults, wanted) ?? null, (each) =>
      /^(name|title)$/.test(each)
        ? name
        : (valueOf(properties, each) ?? withLinksAsLabels(valueOf(note.properties, each))),
    );
  const imageIn = (value: Value | undefined): Value =>
    below.reduce((outer, step) => (isMap(outer) ? outer.get(step) : outer), value) ?? null;
  // A default made from another of the note's properties counts as its own image. The card replaces a fixed default.
  const isFromNote = textsOf(imageIn(fromJson(typedDefaults[top]))).some((text) => text.includes("{"));
  if (!isEmpty(imageIn(properties.get(top))) || (isFromNote && !isEmpty(imageIn(filledDefault(top))))) return page;

  const card: SocialCard = {
    title: tidy(textOf(properties.get("title")) ?? textOf(filledDefault("title")) ?? name),
    siteName: tidy(site.name || (site.url ? new URL(site.url).host : "")),
    color: site.cards.color ?? site.look?.color ?? COLOR,
  };
  // The card is named by its text and colour, since its bytes differ from one computer to the next.
  const stem = stemOf("card", fingerprint(JSON.stringify([card.title, card.siteName, card.color])));
  const place = { note: note.file.path };
  const live = output.context.publishContext.liveMedia(stem);
  if (!attachGenerated({ key: KEY, stem, source: stem, live, make: () => drawn(card, stem, host) }, output, place))
    return page;
  const address = attachmentAddress(KEY, { scope, fragment: "" }, "property");
  // What a default holds beside the image, such as its alt text, stays.
  const isInDefault = below.length > 0 && isEmpty(properties.get(top)) && defaults.has(top);
  const withAddress = (map: Properties): Properties => withValueAt(map, [top, ...below], isList ? [address] : address);
  return {
    properties: isInDefault ? properties : withAddress(properties),
    defaults: isInDefault ? withAddress(defaults) : new Map([...defaults].filter(([each]) => each !== top)),
    card: drawCard.bind(undefined, card),
  };
}

const tidy = (text: string): string =>
  withoutControls(text.slice(0, LONGEST_TEXT).replace(/\s+/g, " ")).trim().normalize("NFC");

async function drawn(card: SocialCard, stem: string, { encodeImage, lacksFont }: Host): Promise<Attachment> {
  const image = await convert({ format: "svg", bytes: utf8(drawCard(card)) }, { format: "png" }, encodeImage).catch(
    (cause: unknown) => {
      throw new Refusal("incomplete-card", `Its card could not be drawn, so the page has none. ${messageOf(cause)}`);
    },
  );
  const message = `This computer has no font for some letters on its card, which shows boxes for them. Install one, delete ${stem}.png from the site, and publish again.`;
  const problems = (await lacksFont?.(card.title + card.siteName)) ? [problem("incomplete-card", message)] : [];
  return { ...(await encodedFile(stem, image)), problems };
}
