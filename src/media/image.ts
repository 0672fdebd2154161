/** The most chunks or segments that are read. No encoder writes this many, so a file with more counts as damaged. */
export const MAX_PARTS = 200_000;

/** In pixels, as the image is shown: after its orientation is applied. */
export interface Dimensions {
  readonly width?: number;
  readonly height?: number;
}

/** An image or a movie with its metadata removed, and what its headers say of it. */
export interface Image extends Dimensions {
  /** Judged by content. `uncleanable` is a format that may hold camera data which Pressroom cannot remove. */
  readonly format:
    "jpeg" | "png" | "webp" | "gif" | "bmp" | "avif" | "heic" | "svg" | "movie" | "uncleanable" | "unknown";
  /** Without location and camera data, where the format allows. */
  readonly bytes: Uint8Array;
  readonly isAnimated?: boolean;
  /** Its structure breaks off or holds stray bytes, so metadata may hide in what looks like picture. */
  readonly isDamaged?: boolean;
  /** Cleaning found a location that it could not remove. `keepsLocation` also searches the bytes. */
  readonly holdsLocation?: boolean;
}

/** `orientation` is Exif's: from 5 up, the picture lies on its side. */
export function dimensions(width: number, height: number, orientation = 1): Dimensions {
  if (!(width > 0 && height > 0 && Number.isFinite(width * height))) return {};
  return orientation >= 5 ? { width: height, height: width } : { width, height };
}
