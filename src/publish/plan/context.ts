import type { Work } from "../../base/work";
import type { Compiler } from "../../compile/compiler";
import type { Request } from "../report";
import type { NoteIds } from "../site/note-ids";
import type { Permissions } from "../site/permissions";
import type { Repository } from "../site/repository";

/** What every stage of a plan works with. */
export interface PlanContext {
  readonly request: Request;
  readonly compiler: Compiler;
  readonly repository: Repository;
  readonly permissions: Permissions;
  readonly ids: NoteIds;
  readonly work: Work;
}
