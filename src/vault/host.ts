import type { VaultPath } from "../base/paths";
import type { Clock } from "../base/work";
import type { Vault, VaultFile } from "./vault";

export interface Encoding {
  readonly format: "webp" | "png" | "jpeg";
  /** A wider image is scaled down to this; none is scaled up. */
  readonly maxWidth?: number;
}

/** Gives the image, which may be an SVG, upright and without metadata. Rejects when it cannot be decoded. */
export type ImageEncoder = (image: Uint8Array, encoding: Encoding) => Promise<Uint8Array>;

/** Dataview's `api.query`. Its answer is another plugin's data, so it is checked before use. */
export type DataviewQuery = (source: string, origin: VaultPath) => Promise<unknown>;

/** Reaches the images that a site's `copyFrom` names. Each function rejects when it cannot. */
export interface Outside {
  /** The images below a folder, by their full paths: `/home/me/img/a.png`, `/C:/img/a.png`. */
  readonly list: (folder: string) => Promise<readonly VaultFile[]>;
  readonly read: (path: string) => Promise<Uint8Array>;
  /** Sends no credentials, and asks only addresses that `isListed` allows. */
  readonly download: (address: string, isListed: (url: URL) => boolean, signal?: AbortSignal) => Promise<Uint8Array>;
}

/** What a front end provides to the core. */
export interface Host {
  readonly vault: Vault;
  readonly clock: Clock;
  readonly encodeImage?: ImageEncoder;
  /** Whether `encodeImage` is known to have no font for some letter of the text. */
  readonly lacksFont?: (text: string) => Promise<boolean>;
  readonly outside?: Outside;
  /** The time of the vault's last git commit, if it has one and the note is unchanged from it. */
  readonly committedAt?: (note: VaultPath) => Promise<number | undefined>;
  /** If the vault lies in a git checkout of the repository with this path, where in it: empty, or with a last slash. */
  readonly placeInCheckoutOf?: (repository: string) => Promise<string | undefined>;
  /** Returns undefined while Dataview is off. */
  readonly dataview?: () => DataviewQuery | undefined;
  /** The modification time that a note had when Dataview last indexed it. Undefined if it has not indexed it. */
  readonly dataviewIndexedAt?: (note: VaultPath) => number | undefined;
  /** Renders a drawing as SVG. Returns undefined while Excalidraw is off. */
  readonly drawExcalidraw?: (drawing: VaultPath) => Promise<string | undefined>;
}
