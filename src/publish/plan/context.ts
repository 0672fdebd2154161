import type { Work } from "../../base/work";
import type { Compiler } from "../../compile/compiler";
import type { Request } from "../report";
import type { CopyMemory } from "../copies/copy-memory";
import type { NoteIds } from "../site/note-ids";
import type { Permissions } from "../site/permissions";
import type { Repository } from "../site/repository";

/** What every stage of a plan works with. */
export interface PlanContext {
  readonly request: Request;
  readonly compiler: Compiler;
  readonly repository: Repository;
  readonly permissions: Permissions;
  /** What this copy of the vault last agreed with the site. */
  readonly memory: CopyMemory;
  /** For each note, the blob ids that its page has had here since that agreement. They show that another copy's change has arrived. */
  readonly versionsHad: Map<string, readonly string[]>;
  /** The site's pages at an earlier moment, by the id of the note. Absent in a plan that makes no request. */
  readonly pagesAt?: (moment: number) => Promise<ReadonlyMap<string, unknown> | undefined>;
  readonly ids: NoteIds;
  /** Why each object that this publish could not put in the bucket failed, by its path. */
  readonly failedUploads?: ReadonlyMap<string, string>;
  readonly work: Work;
}
