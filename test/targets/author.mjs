import { Publisher } from "../../src/publish/publisher";
import { testTime } from "./support.mjs";

/** Someone with a vault, which is a map from path to text or bytes, who publishes to a site from `startSite`. */
export function authorOf(site, notes, id = "blog") {
  const files = new Map(Object.entries(notes));
  const bytesOf = (path) => Buffer.from(files.get(path));
  const describe = (path) => {
    const bytes = bytesOf(path);
    return { path, size: bytes.length, created: 0, modified: 0, revision: bytes.toString("hex") };
  };
  const vault = {
    list: async () => [...files.keys()].map(describe),
    read: async (path) => bytesOf(path),
    readConfig: async () => undefined,
  };
  const { clock, onProgress } = testTime();
  const settings = { id, generator: "markdown", target: site.settings };
  const newPublisher = () => new Publisher({ vault, clock }, () => site.open());
  const publisher = newPublisher();
  return {
    files,
    publish: (request = { publish: "all" }) => publisher.publish(settings, request, { onProgress }),
    plan: () => publisher.plan(settings, { publish: "all" }, { onProgress }),
    recall: () => publisher.recall(settings, { publish: "all" }),
    /** A dry run with nothing cached. */
    planAfresh: (request = { publish: "all" }) => newPublisher().plan(settings, request, { onProgress }),
    undo: (options) => publisher.undo(settings, { onProgress, ...options }),
  };
}

export const published = (body) => `---\npublish: true\n---\n${body}\n`;
