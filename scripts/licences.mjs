import fs from "node:fs";
import path from "node:path";

/** The part of an MIT, ISC or Apache licence that is the same for every package. */
const SHARED_TERMS =
  /Permission is hereby granted.*?IN THE SOFTWARE\.|Permission to use.*?OF THIS SOFTWARE\.|Apache License Version.*?END OF TERMS AND CONDITIONS/g;

/** Apache's instructions to authors. Only the copyright line in them belongs to the package. */
const APACHE_APPENDIX = /APPENDIX: How to apply.*?(Copyright .*?) Licensed under.*?limitations under the License\./;

/** A bundle travels alone, so it ends with its own licence and those of the packages in it. Takes esbuild's metafile. */
export function licenceComment({ outputs }) {
  const inputs = Object.values(outputs).flatMap((output) => Object.entries(output.inputs));
  const used = inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0);
  const packages = used.flatMap(([input]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  return `/*! Licences\n\n${noticesOf([".", ...new Set(packages.sort())]).replaceAll("*/", "* /")}\n*/\n`;
}

function noticesOf(folders) {
  const groups = new Map();
  for (const folder of folders) {
    const { name, text } = licenceOf(folder);
    const [terms = ""] = text.match(SHARED_TERMS) ?? [];
    const wording = wordingOf(terms);
    // A package that holds code of others repeats the terms for each of them.
    const notice = text.replace(SHARED_TERMS, (copy) => (wordingOf(copy) === wording ? "" : copy));
    if (!groups.has(wording)) groups.set(wording, { terms, holders: [] });
    groups.get(wording).holders.push(`${name}: ${notice.replace(APACHE_APPENDIX, "$1").trim()}`);
  }
  return [...groups.values()].map(({ terms, holders }) => `${holders.join("\n")}\n\n${terms}`).join("\n\n---\n\n");
}

/** Copies of one licence differ in their quotation marks and their spacing. */
const wordingOf = (terms) => terms.replace(/\W+/g, "");

function licenceOf(folder) {
  const { name, license, author } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  if (files.length === 0 && !license) throw new Error(`${name} has no licence, so it cannot be bundled.`);
  const text = files.sort().map((file) => fs.readFileSync(path.join(folder, file), "utf8"));
  const declared = `${license} licence${author ? `, by ${author.name ?? author}` : ""}. The package has no licence file.`;
  return { name, text: (text.join(" ") || declared).replace(/\s+/g, " ").trim() };
}
