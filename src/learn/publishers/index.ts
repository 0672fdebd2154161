import { digitalGarden } from "./digital-garden";
import { enveloppe } from "./enveloppe";
import { obsidianPublish } from "./obsidian-publish";
import type { OtherPublisher } from "./publisher";
import { quartzSyncer } from "./quartz-syncer";

/** By the name that `init --from` takes. */
export const PUBLISHERS: ReadonlyMap<string, OtherPublisher> = new Map([
  ["enveloppe", enveloppe],
  ["digital-garden", digitalGarden],
  ["quartz-syncer", quartzSyncer],
  ["obsidian-publish", obsidianPublish],
]);
