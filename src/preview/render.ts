import fs from "node:fs/promises";
import path from "node:path";
import { blobIdOfBytes, fingerprint, utf8 } from "../base/hash";
import { fileNameOf, folderOf, type VaultPath, withoutExtension } from "../base/paths";
import { isError, type Problem, Refusal } from "../base/problems";
import { Work, type WorkOptions } from "../base/work";
import { decodeText } from "../formats/decode";
import { Publisher } from "../publish/publisher";
import { naming } from "../publish/report";
import type { DeviceStorage } from "../publish/site/device-storage";
import type { Site } from "../settings/schema";
import { folderTarget } from "../targets/folder/folder";
import { headOf } from "../vault/frontmatter";
import type { Host } from "../vault/host";
import type { Vault } from "../vault/vault";
import { GeneratorOutput } from "./generator-output";
import { runToEnd, TOO_SLOW } from "./run-to-end";
import { ScratchSite } from "./scratch-site";

interface RenderOptions {
  readonly host: Host;
  readonly vaultFolder: string;
  readonly device: DeviceStorage;
  readonly note: VaultPath;
  /** A format of Quarto's. Without one, the note's own `format` counts. */
  readonly format?: string;
  /** The program, in place of `quarto`. It is chosen on this device. */
  readonly program?: string;
}

export interface RenderedNote {
  /** Beside the note. */
  readonly file: VaultPath;
  readonly problems: readonly Problem[];
}

const MARK = "publish-render";
const OUTPUT_FOLDER = "_rendered";

const SITE: Site = {
  id: "render",
  generator: "quarto",
  target: { kind: "folder", path: "." },
  notesFolder: ".",
  route: "note",
  bundle: true,
  select: { properties: { [MARK]: true } },
  embedUnpublished: true,
  privateCallouts: ["private", "secret"],
  dropProperties: [MARK, "slug", "permalink"],
  // A default makes the note's own value count as meant for Quarto.
  defaults: { format: "html", bibliography: null, csl: null },
};

/** The vault with this one note marked. Nothing is published, so what keeps a note off a site does not count. */
function withNoteMarked(vault: Vault, note: VaultPath): Vault {
  async function read(path: VaultPath): Promise<Uint8Array> {
    const bytes = await vault.read(path);
    const text = path === note ? decodeText(bytes) : undefined;
    if (text === undefined) return bytes;
    const head = headOf(text);
    const marked = head.replace(/^(publish|published|draft|password|slug|permalink):.*/gim, "");
    return utf8(`${marked || "---"}\n${MARK}: true${head ? "" : "\n---\n"}${text.slice(head.length)}`);
  }
  return { list: () => vault.list(), read, readConfig: (name) => vault.readConfig(name) };
}

/** Converts a note, has Quarto render it, and puts the result beside the note. Rejects with a Refusal if it cannot. */
export async function renderNote(options: RenderOptions, workOptions: WorkOptions): Promise<RenderedNote> {
  const { host, note, format, program = "quarto" } = options;
  if (format !== undefined && !/^\w[\w+-]*$/.test(format))
    throw new Refusal("build-failed", `"${format}" is no format of Quarto's. Try pdf, typst or docx.`);
  const work = new Work(host.clock, workOptions);
  const scratch = new ScratchSite();
  try {
    await fs.mkdir(scratch.copy);
    const publisher = new Publisher({ ...host, vault: withNoteMarked(host.vault, note) }, () =>
      folderTarget(scratch.copy),
    );
    const {
      pages: [page],
      problems,
    } = await publisher.publish(SITE, naming(note), workOptions);
    const error = problems.find(isError);
    if (!page)
      throw new Refusal(error?.code ?? "build-failed", error?.message ?? "The note could not be converted.", {
        ...error,
      });
    work.report({ doing: "Rendering with Quarto" });
    const printed = new GeneratorOutput("build-failed", "Quarto", scratch.copy, () => [page]);
    const command = `${program} render ${fileNameOf(page.path)} --output-dir ${OUTPUT_FOLDER} -M embed-resources:true${format ? ` --to ${format}` : ""}`;
    const failed = await runToEnd(command, scratch, folderOf(page.path), printed, work);
    const output = path.join(scratch.copy, folderOf(page.path), OUTPUT_FOLDER);
    const made = failed
      ? undefined
      : (await fs.readdir(output).catch(() => [])).find((name) => name.startsWith("index."));
    if (!made)
      throw new Refusal("build-failed", printed.problem(failed === "slow" ? TOO_SLOW : "could not render it").message, {
        note,
      });
    return {
      file: await save(
        await fs.readFile(path.join(output, made)),
        `${withoutExtension(note)}${made.slice("index".length)}`,
        options,
      ),
      problems,
    };
  } finally {
    await scratch.remove();
  }
}

/** It replaces only a file that is still as an earlier render on this device left it. */
async function save(
  bytes: Uint8Array,
  file: VaultPath,
  { vaultFolder, device, note }: RenderOptions,
): Promise<VaultPath> {
  const [onDisk, key] = [path.join(vaultFolder, file), `rendered-${fingerprint(file)}`];
  const there = await fs.readFile(onDisk).catch(() => undefined);
  if (there && (await blobIdOfBytes(there)) !== (await device.read(key)))
    throw new Refusal(
      "conflict",
      `${file} is there already, and is not as Pressroom made it. Move or rename it, then render again.`,
      { note },
    );
  await fs.writeFile(onDisk, bytes, { flag: there ? "w" : "wx" });
  await device.write(key, await blobIdOfBytes(bytes));
  return file;
}
