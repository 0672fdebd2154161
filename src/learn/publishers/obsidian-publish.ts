import * as z from "zod/mini";
import { isWithin, tidyFolder } from "../../base/paths";
import { textOf } from "../../base/values";
import type { Note } from "../../vault/note";
import { list, NOT_MARKED, type OtherPublisher } from "./publisher";

const shape = z.object({ included: list(z.string()), excluded: list(z.string()) });

const isMarked = ({ properties }: Note): boolean => textOf(properties.get("publish")) === "true";

export const obsidianPublish: OtherPublisher = {
  label: "Obsidian Publish",
  settingsFile: "publish.json",
  convert(stored, { notes }) {
    const { included, excluded } = shape.parse(stored);
    const marked = notes.filter(isMarked);
    // There `publish: true` beats an excluded folder, and here nothing does.
    const overridden = excluded.filter((folder) => marked.some(({ file }) => isWithin(tidyFolder(folder), file.path)));
    return {
      property: "publish",
      exclude: excluded.filter((folder) => !overridden.includes(folder)),
      settings: {
        keepProperties: ["title", "description", "image", "cover", "permalink", "aliases", "tags", "cssclasses"],
      },
      whyKeptBack: (note) => (isMarked(note) ? undefined : NOT_MARKED),
      notCarriedOver: [
        "The vault does not record which notes were ticked by hand. Give those publish: true.",
        included.length > 0 &&
          `Its included folders (${included.join(", ")}) are not selected, since they may hold notes that you never ticked.`,
        overridden.length > 0 &&
          `These folders are not excluded, since notes in them say publish: true: ${overridden.join(", ")}.`,
        "Its addresses, publish.css and publish.js are not taken.",
      ],
    };
  },
};
