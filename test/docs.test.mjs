import fs from "node:fs";
import path from "node:path";
import Slugger from "github-slugger";
import { expect, test } from "vitest";
import { PROBLEM_CODES } from "../src/base/problems";
import { siteSchema } from "../src/settings/schema";

const read = (file) => fs.readFileSync(file, "utf8");
const pages = ["README.md", ...fs.readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []))];

test("the docs list every problem code and every setting of a site", () => {
  expect(PROBLEM_CODES.filter((code) => !read("docs/problems.md").includes(`\`${code}\``))).toEqual([]);
  expect(Object.keys(siteSchema.shape).filter((field) => !read("docs/settings.md").includes(`\`${field}\``))).toEqual(
    [],
  );
});

test("each recipe shows its example's own settings", () => {
  const recipes = [...read("docs/recipes.md").matchAll(/^## \[(.*?)\][^]*?```json\n([^]*?)```/gm)];
  expect(recipes.map(([, name]) => name).sort()).toEqual(fs.readdirSync("examples/workflows").sort());
  for (const [, name, json] of recipes) {
    expect(JSON.parse(read(`examples/workflows/${name}/data.json`)).sites[0]).toMatchObject(JSON.parse(json));
  }
});

test.each(pages)("every link in %s leads somewhere", (page) => {
  const prose = read(page).replace(/```[^]*?```|`[^`\n]*`/g, "");
  const dead = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const target = file ? path.join(path.dirname(page), file) : page;
    if (!fs.existsSync(target)) return true;
    const slugger = new Slugger();
    return (
      anchor &&
      !Array.from(read(target).matchAll(/^#+ (.*)/gm), ([, heading]) => slugger.slug(heading)).includes(anchor)
    );
  });
  expect(dead.map(([link]) => link)).toEqual([]);
});
