import type { SettingDefinition } from "obsidian";
import { faultIn } from "../state/settings-store";
import { ask } from "../ui/dialog";
import { textRow } from "../ui/elements";
import { ADVANCED_FIELDS } from "./advanced-fields";
import type { Field } from "./fields";
import type { SiteForm } from "./site-form";

export function bucketRows(form: SiteForm): SettingDefinition[] {
  const { services, site } = form;
  return site.media?.bucket
    ? [
        ...form.rows([...ADVANCED_FIELDS.bucket, ...ADVANCED_FIELDS.bucketAccess]),
        { name: "Stop using the bucket", action: () => services.inBackground(removeBucket(form)) },
      ]
    : [
        {
          name: "Use a bucket",
          desc: "Attachments go there, and the repository stays small.",
          action: () => services.inBackground(addBucket(form)),
        },
      ];
}

/** In a dialog, since half a bucket cannot be saved. */
async function addBucket(form: SiteForm): Promise<void> {
  const fields: readonly Field[] = ADVANCED_FIELDS.bucket;
  const keyOf = ({ path }: Field): string => path.replace("media.bucket.", "");
  const bucket: Record<string, string | undefined> = {};
  const answer = await ask(form.services, {
    title: "Use a bucket",
    text: "The public must be able to read it. You give its keys next.",
    draw: (content) => {
      for (const field of fields)
        textRow(content, field.name, field.desc ?? "", field.example ?? "", (text) => (bucket[keyOf(field)] = text));
    },
    check: () => {
      const blank = fields.find((field) => !bucket[keyOf(field)]);
      return blank ? `${blank.name}: This must be filled in.` : faultIn({ ...form.site, media: { bucket } });
    },
    answers: ["Save"],
  });
  if (answer) form.editAndRedraw("media.bucket", () => bucket);
}

async function removeBucket(form: SiteForm): Promise<void> {
  const answer = await ask(form.services, {
    title: "Stop using the bucket?",
    text: "The next publish puts the attachments into the repository. Empty the bucket yourself after that.",
    answers: ["Stop"],
    isDestructive: true,
  });
  if (answer) form.editAndRedraw("media.bucket", () => undefined);
}
