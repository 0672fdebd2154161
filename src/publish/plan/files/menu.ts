import { textContent } from "../../../base/files";
import { editedMenu, menuPathsOf } from "../../site/menu";
import { diffFiles } from "./diff";
import type { FileSource } from "./wanted";

/** The author's own list of pages, for a generator that needs one. It is changed in place, and no ledger lists it. */
export const menu: FileSource = async ({ decisions }, context, earlier) => {
  const {
    repository,
    compiler: { layout },
  } = context;
  const paths = repository.isKnown ? menuPathsOf(layout) : [];
  await repository.look(paths);
  const path = paths.find((each) => repository.has(each));
  const text = path && (await repository.readTexts([path])).get(path);
  if (!path || text === undefined) return { files: [] };
  const sent = decisions.flatMap((decision) => (decision.kind === "send" ? [decision] : []));
  const edited = editedMenu(
    path,
    text,
    {
      before: repository.ledgers.own.pages,
      after: (await (await diffFiles(earlier, context)).ledger()).pages,
      formerPaths: new Map(sent.flatMap(({ page, match }) => (match.live ? [[page.path, match.live.path]] : []))),
      orders: new Map(
        sent.flatMap(({ page }) => {
          const order = page.properties.get("order");
          return typeof order === "number" ? [[page.path, order]] : [];
        }),
      ),
    },
    layout,
  );
  if (edited === text) return { files: [] };
  repository.adopt(path);
  return { files: [{ path, content: () => textContent(edited), list: "none" }] };
};
