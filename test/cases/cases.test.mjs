// Runs every case in the `.yaml` files beside it. README.md gives their format.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import YAML from "yaml";
import { deadLinks, findAnchor, fold, follow, readPage, textOutside } from "../support/reader.mjs";
import { noise, png, TestSite } from "../support/site.mjs";

const ENCODINGS = {
  "utf-8-bom": (text) => Buffer.from(`\uFEFF${text}`),
  "utf-16le": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "utf-16be": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  latin1: (text) => Buffer.from(text, "latin1"),
};

function bytesOf(name, spec) {
  if (spec === null) return null;
  if (typeof spec !== "object") return Buffer.from(String(spec));
  if ("image" in spec) return png(spec.image);
  if ("bytes" in spec) return noise(spec.bytes, name);
  const text = spec.text.replaceAll("\n", { crlf: "\r\n", cr: "\r" }[spec.eol] ?? "\n");
  return (ENCODINGS[spec.encoding] ?? Buffer.from)(text);
}

function landsOn(element, { heading, nth = 1, block }, body) {
  if (!element) return false;
  const host = element.closest("h1,h2,h3,h4,h5,h6,p,li,td,th") ?? element;
  // An anchor on a line of its own marks the block below it.
  const near = fold(host.textContent) ? host : host.nextElementSibling;
  if (block)
    return [near, host.closest("blockquote,table")].some(
      (node) => node && fold(node.textContent).includes(fold(block)),
    );
  return (
    near ===
    [...body.querySelectorAll("[data-anchor]")].filter((node) => fold(node.textContent) === fold(heading))[nth - 1]
  );
}

function expectLink(want, { page, isCopyOf }) {
  const from = page(want.note);
  const links = [...from.body.querySelectorAll("a[href]")].filter((a) => fold(a.textContent) === fold(want.link));
  const leadsThere = (address) => {
    if ("href" in want) return address === want.href;
    const target = follow(from.path, address);
    if (!/\.(md|mdx|qmd)$/i.test(want.to)) return isCopyOf(target?.file, want.to);
    const to = page(want.to);
    return (
      target?.file === to.path &&
      (!(want.heading || want.block) || landsOn(findAnchor(to.body, target.anchor), want, to.body))
    );
  };
  expect(links.map((a) => a.getAttribute("href")).some(leadsThere), from.source).toBe(true);
}

function expectImage(want, { page, isCopyOf }) {
  const { body, path, source } = page(want.note);
  const isIt = (image) =>
    isCopyOf(follow(path, image.getAttribute("src"))?.file, want.image) &&
    ["width", "height", "alt"].every((name) => !(name in want) || image.getAttribute(name) === String(want[name]));
  expect([...body.querySelectorAll("img[src]")].some(isIt), source).toBe(true);
}

function expectProblem(want, { site }) {
  const fits = ({ severity, code, note, line, message }) =>
    [severity, code].includes(want.problem) &&
    (want.note ?? note) === note &&
    (want.line ?? line) === line &&
    message.toLowerCase().includes(String(want.mentions ?? "").toLowerCase());
  expect(site.report.problems.some(fits), JSON.stringify(site.report.problems)).toBe(true);
}

function expectElements(want, { page }) {
  const { body, source } = page(want.note);
  const found = [...body.querySelectorAll(want.css)].filter((node) =>
    fold(node.textContent).includes(fold(want.text ?? "")),
  );
  if ("count" in want) expect(found.length, source).toBe(want.count);
  else expect(found.length, source).toBeGreaterThan(0);
}

const sorted = (notes) => notes.map((note) => note?.normalize("NFC")).sort();

const EXPECTATIONS = {
  exit: () => {},
  published: (want, { site }) =>
    expect(sorted(site.report.pages.map(({ note }) => note))).toEqual(sorted(want.published)),
  secret: ({ secret }, { site }) => {
    const everything = Object.entries(site.files).flat().join("\n").toLowerCase();
    for (const form of [secret, secret.replace(/\W+/g, "-"), encodeURIComponent(secret)])
      expect(everything).not.toContain(form.toLowerCase());
  },
  unchanged: (_, { site, before }) => expect(site.files).toEqual(before),
  file: (want, { site, locate }) => expect(site.files[locate(want.file)] ?? null).toBe(want.is),
  attachment: (want, { site, isCopyOf }) =>
    expect(Object.keys(site.files).some((file) => isCopyOf(file, want.attachment))).toBe(want.sent),
  problem: expectProblem,
  problems: (_, { site }) => expect(site.report.problems).toEqual([]),
  body: (want, { site }) => expect(site.page(want.note).body).toBe(want.body),
  shows: (want, { page }) => expect(fold(page(want.note).body.textContent)).toContain(fold(want.shows)),
  hides: (want, { page }) => expect(fold(page(want.note).body.textContent)).not.toContain(fold(want.hides)),
  source: (want, { page }) => expect(page(want.note).source).toContain(want.source),
  sourceLacks: (want, { page }) => expect(page(want.note).source).not.toContain(want.sourceLacks),
  link: expectLink,
  plain: (want, { page }) => expect(textOutside(page(want.note).body, "a[href]")).toContain(fold(want.plain)),
  image: expectImage,
  css: expectElements,
  property: (want, { page }) => expect(page(want.note).properties[want.property] ?? null).toEqual(want.is),
  path: (want, { page }) => expect(page(want.note).path).toMatch(new RegExp(want.path, "u")),
};

function carryOut(site, [command, ...rest] = ["publish"]) {
  const notes = rest.filter((word) => !word.startsWith("--"));
  const request = {
    publish: command === "unpublish" ? [] : notes.length > 0 ? notes : "all",
    unpublish: command === "unpublish" ? notes : undefined,
    overwrite: rest.includes("--overwrite"),
    allowDeletions: rest.includes("--allow-deletions"),
  };
  return ["check", "status"].includes(command) || rest.includes("--dry-run")
    ? site.plan(request)
    : site.publish(request);
}

async function runCase(spec) {
  const site = new TestSite({}, { id: "check" });
  const everInVault = new Map();
  const lastPaths = new Map();
  const locate = (name) => (name.startsWith("@") ? lastPaths.get(name.slice(1)) : name);
  const isCopyOf = (file, attachment) => site.repository.files.get(file)?.equals(everInVault.get(attachment)) ?? false;
  const page = (note) => {
    const { path, text } = site.page(note.normalize("NFC"));
    return { path, ...readPage(text) };
  };

  for (const step of [spec, ...(spec.then ?? [])]) {
    site.configure(step.site);
    for (const [name, content] of Object.entries(step.vault ?? {})) {
      site.vault.write({ [name]: bytesOf(name, content) });
      if (content !== null) everInVault.set(name, bytesOf(name, content));
    }
    for (const [name, content] of Object.entries(step.repo ?? {}))
      site.repository.write({ [locate(name)]: bytesOf(name, content) });
    const before = site.files;
    const { pages, problems, outcome, created, updated } = await carryOut(site, step.args);
    for (const { note, path } of pages) lastPaths.set(note, path);

    const wants = step.expect ?? [];
    const errors = problems.filter(({ severity }) => severity === "error");
    const wantsError = wants.some(
      ({ exit, problem }) => exit === 1 || problem === "error" || errors.some(({ code }) => code === problem),
    );
    expect(errors.length > 0, JSON.stringify(errors)).toBe(wantsError);
    const written = outcome === "published" ? [...created, ...updated].filter((path) => path.endsWith(".md")) : [];
    expect(deadLinks(site.repository.files, written)).toEqual([]);
    for (const want of wants)
      EXPECTATIONS[Object.keys(EXPECTATIONS).find((key) => key in want)](want, {
        site,
        before,
        locate,
        page,
        isCopyOf,
      });
  }
}

const folder = new URL(".", import.meta.url);
for (const file of fs.readdirSync(folder).filter((name) => name.endsWith(".yaml"))) {
  describe(file, () => {
    for (const spec of YAML.parse(fs.readFileSync(new URL(file, folder), "utf8")))
      test(`${spec.name}: ${spec.why}`, () => runCase(spec));
  });
}
