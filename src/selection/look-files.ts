import { extensionOf, type VaultPath, tidyFolder } from "../base/paths";
import type { Site } from "../settings/schema";

/** The files of the vault that the starter's theme uses, each with its name below the folder for attachments. One image may be logo and favicon. */
export function lookFilesOf({
  index,
  look = {},
}: Site): Map<"styles" | "macros" | "logo" | "favicon", { readonly file: VaultPath; readonly name: string }> {
  const files = [
    ["styles", "publish.css"],
    ["macros", "preamble.sty"],
    ["logo", look.logo],
    ["favicon", look.favicon],
  ] as const;
  return new Map(
    files.flatMap(([use, file]) =>
      file === undefined || index?.theme === undefined
        ? []
        : [[use, { file: tidyFolder(file), name: `look/${file === look.logo ? "logo" : use}.${extensionOf(file)}` }]],
    ),
  );
}
