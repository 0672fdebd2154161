import fs from "node:fs";
import path from "node:path";

/** Where the copyright lines of an MIT, ISC or BSD licence end, and the terms that many packages share begin. */
const START_OF_TERMS = /Permission is hereby granted|Permission to use, copy|Redistribution and use in source/;

/** An esbuild plugin. A bundle travels alone, so it ends with its own licence and those of the packages in it. */
export const withLicences = {
  name: "with-licences",
  setup(bundler) {
    Object.assign(bundler.initialOptions, { metafile: true, legalComments: "none" });
    bundler.onEnd(({ metafile }) => {
      for (const [file, { inputs }] of Object.entries(metafile?.outputs ?? {})) {
        const used = Object.keys(inputs).filter((input) => inputs[input].bytesInOutput > 0);
        const packages = used.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
        const text = noticesOf([".", ...new Set(packages.sort())]);
        fs.appendFileSync(file, `/*! Licences\n\n${text.replaceAll("*/", "* /")}\n*/\n`);
      }
    });
  },
};

function noticesOf(folders) {
  const holdersByTerms = new Map();
  for (const folder of folders) {
    const { name, text } = licenceOf(folder);
    const split = Math.max(0, text.search(START_OF_TERMS));
    const [copyright, terms] = [text.slice(0, split).trim(), text.slice(split)];
    holdersByTerms.set(terms, [...(holdersByTerms.get(terms) ?? []), `${name}: ${copyright}`.trim()]);
  }
  return [...holdersByTerms].map(([terms, holders]) => `${holders.join("\n")}\n\n${terms}`).join("\n\n---\n\n");
}

function licenceOf(folder) {
  const { name, license, author } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  if (files.length === 0 && !license) throw new Error(`${name} has no licence, so it cannot be bundled.`);
  const text = files.sort().map((file) => fs.readFileSync(path.join(folder, file), "utf8"));
  const declared = `${license} licence${author ? `, by ${author.name ?? author}` : ""}. The package has no licence file.`;
  return { name, text: (text.join(" ") || declared).replace(/\s+/g, " ").trim() };
}
