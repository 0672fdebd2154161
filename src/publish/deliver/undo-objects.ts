import { utf8 } from "../../base/hash";
import { bareNameOf, fileNameOf, isNotePath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import { slugOf } from "../../base/slug";
import type { Work } from "../../base/work";
import { isInBucket, isObjectPath } from "../../compile/routes/bucket-place";
import type { Host } from "../../vault/host";
import { prepareAttachment } from "../../media/attachment";
import type { Site } from "../../settings/schema";
import type { Ledger } from "../site/ledger";
import type { Ledgers } from "../site/ledgers";
import { type ObjectChange, objectChange } from "../site/objects";

/** A slug longer than this may be cut short in an attachment's name, so it cannot be matched by name. */
const LONG_SLUG_BYTES = 80;

/** A bucket has no history, so what an undo brings back comes from the vault. Rejects with a Refusal if it cannot. */
export async function objectsForUndo(
  { media }: Ledger,
  ledgers: Ledgers,
  { media: options = {} }: Site,
  host: Host,
  work: Work,
): Promise<ObjectChange> {
  const lost = [...media].filter(([path]) => isObjectPath(path) && !ledgers.own.media.has(path));
  const refuse = (why: string): Refusal =>
    new Refusal("bucket-failed", `That publish cannot be undone: ${why}. Change things back and publish again.`);
  if (lost.some(([path]) => !isInBucket(path, options.bucket)))
    throw refuse("the earlier pages need a bucket that the settings no longer name");
  const byName = new Map(lost.map(([path, { url }]) => [fileNameOf(path), { path, url }]));
  const slugs = new Set(Array.from(byName.keys(), (name) => name.replace(/-[\da-f]{12}(-thumb|-\d+w)?\.\w+$/, "")));
  const uploads: ObjectChange["uploads"][number][] = [];
  await work.each("Reading attachments", lost.length > 0 ? await host.vault.list() : [], async (file) => {
    const slug = slugOf(bareNameOf(file.path));
    if (isNotePath(file.path) || !(slugs.has(slug) || utf8(slug).length > LONG_SLUG_BYTES)) return;
    // One that cannot be read counts as absent.
    const found = await prepareAttachment(file, options, host, () => undefined).catch(() => undefined);
    for (const each of [found, found?.thumbnail, ...(found?.narrower ?? [])]) {
      const place = each && byName.get(each.name);
      if (place && byName.delete(each.name)) uploads.push({ ...place, content: each.content });
    }
  });
  const [missing] = byName.keys();
  if (missing) throw refuse(`it deleted ${missing} from the bucket, and the vault no longer has that file as it was`);
  return objectChange(uploads, media, ledgers);
}
