import type { Generator } from "../../generators/generator";
import { isSafeRepoPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import { textOf, textsOf, valueOf } from "../../base/values";
import type { OutgoingPage, PagePlace, SiteUrl } from "../../generators/generator";
import { hashOfAddress, type ImportedPost, postPropertiesOf } from "../../selection/imported";
import { placeOfProperty } from "../../vault/note";
import type { SiteLayout } from "../routes/site-layout";
import { siteUrlOf } from "../routes/site-url";
import type { Draft } from "./draft";

/** An imported post keeps its file, and its address unless the note sets another. Throws a Refusal if it cannot. */
export function placeOfPost(post: ImportedPost, { properties, note }: Draft, layout: SiteLayout): PagePlace {
  const { addressProperty } = layout.generator;
  const { path } = post;
  const typed = addressProperty && textOf(valueOf(properties, addressProperty));
  const own = typed && !typed.includes(":") ? siteUrlOf(typed, layout) : undefined;
  const isSame = (url: SiteUrl): boolean => url.replace(/\/$/, "") === post.url.replace(/\/$/, "");
  const url = own === undefined || isSame(own) ? post.url : own;
  if (!isSafeRepoPath(`${url}x`))
    throw new Refusal(
      "bad-route",
      `"publish-post-url" is ${url}, which is no address on the site. Put back the post's own.`,
      placeOfProperty(note, "publish-post-url"),
    );
  // After a change to its title, date, slug or categories the generator could give the post another address, so the old
  // one is written into it.
  const mustPin =
    addressProperty !== undefined &&
    own === undefined &&
    hashOfAddress(postPropertiesOf(note, layout.site)) !== post.addressHash;
  return { path, url, urlProperties: mustPin ? new Map([[addressProperty, `/${url}`]]) : undefined };
}

/** Its properties stay in the post's own form. A generator that redirects by `aliases` gets the former addresses there. */
export function finishPost(
  { properties, body, formerUrls }: OutgoingPage,
  generator: Generator,
): Pick<OutgoingPage, "properties" | "body"> {
  if (generator.stub || formerUrls.length === 0) return { properties, body };
  const aliases = [...textsOf(properties.get("aliases")), ...formerUrls.map((url) => `/${url}`)];
  return { properties: new Map(properties).set("aliases", [...new Set(aliases)]), body };
}
