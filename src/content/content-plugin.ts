import type { VaultPath } from "../base/paths";
import type { ProblemCode } from "../base/problems";
import type { Properties } from "../base/values";
import type { Attachment } from "../media/attachment";
import type { ContentInputs } from "./inputs";

/** Works out what Obsidian, or one of its plugins, shows in place of a fence or an embedded file. */
export interface ContentPlugin {
  readonly fence?: {
    /** Tested against the first word after the backticks. */
    readonly language: RegExp;
    readonly render: (source: string, origin: Origin, inputs: ContentInputs) => Content | Promise<Content>;
  };
  readonly embed?: {
    /** In lower case, without the dot. */
    readonly extension: string;
    readonly render: (file: EmbeddedFile, origin: Origin, inputs: ContentInputs) => Content | Promise<Content>;
  };
  /** The command line cannot make this content, so it keeps a live page that shows some. */
  readonly needsObsidian?: boolean;
}

/** The note that holds the fence or the embed: `this` in a query. */
export interface Origin {
  readonly path: VaultPath;
  /** Its published properties. */
  readonly properties: Properties;
}

export interface EmbeddedFile {
  readonly path: VaultPath;
  /** What follows `#` in the embed, such as the name of a view. Empty for the whole file. */
  readonly fragment: string;
}

interface Shown {
  /** Every note that it shows anything of, even in a count or a sum. If one turns private, the page is sent again. */
  readonly shows: readonly VaultPath[];
  readonly warnings?: readonly { readonly code: ProblemCode; readonly message: string }[];
}

export type Content =
  /** Obsidian's Markdown. It is rendered like a note's, so its links and images are converted. */
  | ({ readonly kind: "markdown"; readonly markdown: string } & Shown)
  /** `text` is the words in the picture, which are searched for secrets. */
  | ({ readonly kind: "picture"; readonly attachment: Attachment; readonly text: string } & Shown)
  /** The reason says what to do, and follows "… is left out." */
  | { readonly kind: "left-out"; readonly reason: string }
  /** It cannot be made here or just now. It is tried again in the next plan. */
  | { readonly kind: "unavailable"; readonly reason: string };
