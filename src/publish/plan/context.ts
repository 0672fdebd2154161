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
  readonly ids: NoteIds;
  /** Why each object that this publish could not put in the bucket failed, by its path. */
  readonly failedUploads?: ReadonlyMap<string, string>;
  readonly work: Work;
}
