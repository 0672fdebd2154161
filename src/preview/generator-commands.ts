import fs from "node:fs";
import path from "node:path";
import type { GeneratorName } from "../generators/index";

interface GeneratorCommands {
  /** The name of a file or folder that lies where the commands must run. */
  readonly marker: RegExp;
  readonly serve: string;
  /** Writes the site into `{out}`. */
  readonly build: string;
  /** Where the build writes, for a generator that has no flag for it. */
  readonly output?: string;
  /** Its server notices a file only when that is written in place, not when another takes its name. */
  readonly missesRenames?: true;
}

const PACKAGE = /^package\.json$/;

/** No command uses `npx`, which would download what is missing. */
const COMMANDS: Partial<Record<GeneratorName, GeneratorCommands>> = {
  hugo: {
    marker: /^(hugo|config)(\.(toml|ya?ml|json))?$/,
    serve: "hugo server --bind 127.0.0.1 --port {port} --baseURL http://127.0.0.1{base}/ --disableFastRender",
    build: "hugo --destination {out} --baseURL http://127.0.0.1{base}/",
  },
  jekyll: {
    marker: /^_(config\.(ya?ml|toml)|layouts)$/,
    serve: "jekyll serve --host 127.0.0.1 --port {port} --baseurl={base} --livereload --livereload-port {reloadPort}",
    build: "jekyll build --destination {out} --baseurl={base}",
  },
  mkdocs: {
    marker: /^mkdocs\.ya?ml$/,
    serve: "mkdocs serve --dev-addr 127.0.0.1:{port}",
    build: "mkdocs build --site-dir {out}",
  },
  quarto: {
    marker: /^_quarto\.ya?ml$/,
    serve: "quarto preview --host 127.0.0.1 --port {port} --no-browser",
    build: "quarto render --output-dir {out}",
    missesRenames: true,
  },
  vitepress: {
    marker: /^\.vitepress$/,
    serve: "vitepress dev --host 127.0.0.1 --port {port} --strictPort",
    build: "vitepress build --outDir {out}",
  },
  eleventy: {
    marker: PACKAGE,
    serve: "eleventy --serve --port={port} --pathprefix={base}/",
    build: "eleventy --output={out} --pathprefix={base}/",
  },
  astro: { marker: PACKAGE, serve: "astro dev --host 127.0.0.1 --port {port}", build: "astro build --outDir {out}" },
  next: { marker: PACKAGE, serve: "next dev --hostname 127.0.0.1 --port {port}", build: "next build", output: "out" },
  nuxt: {
    marker: PACKAGE,
    serve: "nuxt dev --host 127.0.0.1 --port {port}",
    build: "nuxt generate",
    output: ".output/public",
  },
  docusaurus: {
    marker: PACKAGE,
    serve: "docusaurus start --host 127.0.0.1 --port {port} --no-open",
    build: "docusaurus build --out-dir {out}",
  },
  quartz: {
    marker: PACKAGE,
    serve: "node quartz/bootstrap-cli.mjs build --serve --port {port} --wsPort {reloadPort}",
    build: "node quartz/bootstrap-cli.mjs build --output {out}",
  },
  hexo: {
    marker: PACKAGE,
    serve: "hexo server --ip 127.0.0.1 --port {port}",
    build: "hexo config public_dir {out} && hexo generate --bail --force",
  },
};

/** Whether the site can be served and built with no command of the author's. */
export function hasCommands(generator: GeneratorName): boolean {
  return generator in COMMANDS;
}

/** Where in the checkout the site lies, at or above its notes, and the commands that serve and build it. */
export function findCommands(
  generator: GeneratorName,
  checkout: string,
  notesFolder: string,
): (GeneratorCommands & { readonly folder: string }) | undefined {
  const commands = COMMANDS[generator];
  for (let folder = notesFolder || "."; commands; folder = path.dirname(folder)) {
    const names = isDirectory(path.join(checkout, folder)) ? fs.readdirSync(path.join(checkout, folder)) : [];
    const prefix = generator === "jekyll" && names.includes("Gemfile") ? "bundle exec " : "";
    if (names.some((name) => commands.marker.test(name))) {
      const flag = generator === "next" ? webpackFlag(path.join(checkout, folder)) : "";
      return { ...commands, folder, serve: prefix + commands.serve + flag, build: prefix + commands.build + flag };
    }
    if (folder === ".") break;
  }
  return undefined;
}

/** From version 16, Next's own bundler follows no link out of the project, and the copy's packages are links. */
function webpackFlag(site: string): string {
  const manifest = path.join(site, "node_modules/next/package.json");
  const version = fs.existsSync(manifest)
    ? /"version":\s*"(\d+)/.exec(fs.readFileSync(manifest, "utf8"))?.[1]
    : undefined;
  return Number(version) >= 16 ? " --webpack" : "";
}

export function isDirectory(somewhere: string): boolean {
  return fs.existsSync(somewhere) && fs.statSync(somewhere).isDirectory();
}
