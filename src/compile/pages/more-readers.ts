import { isUnlisted, isSentAsDraft } from "../../selection/flags";
import { hasStarterIndex } from "../../settings/settings";
import { placeOfProperty, type Note } from "../../vault/note";
import type { RenderOutput } from "../render/output";
import type { SiteLayout } from "../routes/site-layout";

/** Warns where the site may show a page that its note wants hidden, as unlisted or as a draft. */
export function warnOfMoreReaders(note: Note, { site, generator }: SiteLayout, output: RenderOutput): void {
  const { listedBy } = generator.unlisted;
  if (isUnlisted(note) && listedBy && !hasStarterIndex(site)) {
    const message = `Pressroom leaves it out of all that it writes, but ${listedBy} may still show it. Look at the built site, or give the note a password.`;
    output.warn("listed-anyway", message, placeOfProperty(note, "publish-unlisted"));
  }
  if (isSentAsDraft(note.properties, site) && !generator.hidesDrafts) {
    const message = `It goes out as a draft, but ${generator.label} does not hide drafts, so its page is public unless your site's own code hides it. To keep it home, turn off "Send drafts".`;
    output.warn("listed-anyway", message, placeOfProperty(note, "draft"));
  }
}
