import { extensionOf } from "../base/paths";

/** An extension, then after `=` the subtype where that differs. */
const TYPES = {
  image: "avif bmp gif heic heif jpeg jpg=jpeg png svg=svg+xml tif=tiff tiff webp",
  audio: "3gp=3gpp flac m4a=mp4 mp3=mpeg oga=ogg ogg opus=ogg wav",
  video: "mkv=x-matroska mov=quicktime mp4 ogv=ogg webm",
  application: "epub=epub+zip json pdf zip",
  text: "css csv txt=plain vtt",
};

/** A browser downloads a file of any other type. */
export function contentTypeOf(name: string): string {
  for (const [type, list] of Object.entries(TYPES))
    for (const [extension = "", subtype = extension] of list.split(" ").map((entry) => entry.split("=")))
      if (extension === extensionOf(name)) return `${type}/${subtype}${type === "text" ? "; charset=utf-8" : ""}`;
  return "application/octet-stream";
}
