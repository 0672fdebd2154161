// Random notes are published and built with real generators. Each word must then stand in the same kind of block as in a
// reference reading. PRESSROOM_SEED and PRESSROOM_RUNS search further.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import fc from "fast-check";
import { parseHTML } from "linkedom";
import MarkdownIt from "markdown-it";
import { expect } from "vitest";
import { buildJekyll } from "../support/built-site.mjs";
import { scratch } from "../support/cli.mjs";
import { findGenerator, testWith } from "../support/generators.mjs";
import { publishVault } from "../support/site.mjs";
import { containers, seeded } from "./notes.mjs";

/** Each W becomes a word of its own. */
const inline = fc.constantFrom(
  ...["W", "W W", "**W**", "_W_", "`W`", "``W ` W``", "==W==", "~~W~~", "[W](https://example.com/a_b)", "W %%gone%% W"],
  ...['<font color="red">W</font>', "<span>W</span>", "W<br>W", "<u>W</u>", "W <!-- gone --> W"],
  ...["{{ W }}", "{% W %}", "{{< W >}}", "W {: .W}", "W | W", "W < W", "W & W", "W * W", "W: W", "W -- W", "`{{ W }}`"],
);
const line = fc.array(inline, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(" "));
const fence = fc
  .tuple(
    fc.constantFrom("```", "~~~", "````"),
    fc.constantFrom("", "js", "text title"),
    fc.constantFrom(0, 0, 1),
    fc.constantFrom("W", "W\n\n# W", "{{ W }}", "- W\n> W"),
  )
  .map(([mark, info, longer, code]) => `${mark}${info}\n${code}\n${mark}${mark.slice(0, longer)}`);
const block = fc.oneof(
  line,
  fence,
  fc.tuple(line, line).map((lines) => lines.join("\n")),
  fc.tuple(line, fence).map((parts) => parts.join("\n")),
  fc.tuple(line, line).map(([first, item]) => `${first}\n- ${item}`),
  fc.tuple(line, line).map(([outer, inner]) => `- ${outer}\n  - ${inner}\n- W`),
  line.map((text) => `## ${text}`),
  line.map((text) => `| W | W |\n| - | - |\n| ${text.replaceAll("|", "\\|")} | W |`),
);
const wrapped = fc
  .tuple(block, containers)
  .map(([text, wrappers]) => wrappers.reduce((inner, wrap) => wrap(inner), text));
const gap = fc.constantFrom("\n\n", "\n\n", "\n\n%%\ngone\n%%\n\n", "\n\n***\n\n", "\n\nW\n%% gone %%\n## W\n");
const note = fc.array(fc.tuple(wrapped, gap), { minLength: 1, maxLength: 4 }).map((parts) => {
  let count = 0;
  return parts
    .flat()
    .join("")
    .replaceAll("W", () => `w${++count}w`);
});

const reference = new MarkdownIt({ html: true });
/** A callout is a quote to the reference, and may be any box on a site. */
const KINDS = { BLOCKQUOTE: "quote", DETAILS: "quote", LI: "item", PRE: "code", TD: "cell", TH: "cell", H2: "heading" };

function wordsIn(node, around = "") {
  if (node.nodeType === 3) return (node.data.match(/w\d+w|gone/g) ?? []).map((word) => `${around}${word}`);
  const kind = KINDS[node.tagName];
  return [...node.childNodes].flatMap((child) => wordsIn(child, kind ? `${around}${kind} ` : around));
}
const read = (html) => wordsIn(parseHTML(`<html><body>${html}</body></html>`).document.body);

const SITES = {
  jekyll: { files: { "_config.yml": "" }, build: (root) => buildJekyll(root, `${root}/public`) },
  hugo: {
    files: {
      "config.toml": "[markup.goldmark.renderer]\nunsafe = true\n",
      "layouts/_default/single.html": "{{ .Content }}",
    },
    features: ["html"],
    build: (root) => execFileSync(findGenerator("hugo"), ["--quiet"], { cwd: root }),
  },
};

for (const [generator, { files, features, build }] of Object.entries(SITES)) {
  testWith(generator)(`${generator} shows each word of a random note in its own block`, async () => {
    const texts = fc.sample(note, seeded(300));
    const site = await publishVault(Object.fromEntries(texts.map((text, at) => [`N${at}.md`, text])), {
      generator,
      features,
    });
    const root = scratch({ ...files, ...site.files });
    await build(root);
    const faults = texts.flatMap((text, at) => {
      const { url, body } = site.page(`N${at}.md`);
      const shown = read(fs.readFileSync(`${root}/public/${url}index.html`, "utf8")).join(", ");
      const wanted = read(reference.render(text.replace(/%%\s*gone\s*%%|<!-- gone -->/g, ""))).join(", ");
      return shown === wanted ? [] : [{ text, body, shown, wanted }];
    });
    expect(faults.toSorted((a, b) => a.text.length - b.text.length).slice(0, 5), `${faults.length} differ`).toEqual([]);
  });
}
