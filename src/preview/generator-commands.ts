import fs from "node:fs";
import path from "node:path";
import type { GeneratorName } from "../generators/index";

interface GeneratorServer {
  /** The name of a file or folder that lies where the server must start. */
  readonly marker: RegExp;
  readonly command: string;
}

const inPackage = (command: string): GeneratorServer => ({ marker: /^package\.json$/, command });

/** None goes through `npx`, which would download what is missing. */
const SERVERS: Partial<Record<GeneratorName, GeneratorServer>> = {
  hugo: {
    marker: /^(hugo|config)(\.(toml|ya?ml|json))?$/,
    command: "hugo server --bind 127.0.0.1 --port {port} --baseURL http://127.0.0.1{base}/ --disableFastRender",
  },
  jekyll: {
    marker: /^_config\.(ya?ml|toml)$/,
    command: "jekyll serve --host 127.0.0.1 --port {port} --baseurl={base} --livereload --livereload-port {reloadPort}",
  },
  mkdocs: { marker: /^mkdocs\.ya?ml$/, command: "mkdocs serve --dev-addr 127.0.0.1:{port}" },
  quarto: { marker: /^_quarto\.ya?ml$/, command: "quarto preview --host 127.0.0.1 --port {port} --no-browser" },
  vitepress: { marker: /^\.vitepress$/, command: "vitepress dev --host 127.0.0.1 --port {port} --strictPort" },
  eleventy: inPackage("eleventy --serve --port={port} --pathprefix={base}/"),
  astro: inPackage("astro dev --host 127.0.0.1 --port {port}"),
  next: inPackage("next dev --hostname 127.0.0.1 --port {port}"),
  nuxt: inPackage("nuxt dev --host 127.0.0.1 --port {port}"),
  docusaurus: inPackage("docusaurus start --host 127.0.0.1 --port {port} --no-open"),
  quartz: inPackage("node quartz/bootstrap-cli.mjs build --serve --port {port} --wsPort {reloadPort}"),
};

export function hasServer(generator: GeneratorName): boolean {
  return generator in SERVERS;
}

/** Where in the checkout the site lies, at or above its notes, and the command that serves it. */
export function findServer(
  generator: GeneratorName,
  checkout: string,
  notesFolder: string,
): { readonly folder: string; readonly command: string } | undefined {
  const server = SERVERS[generator];
  for (let folder = notesFolder || "."; server; folder = path.dirname(folder)) {
    const names = namesIn(path.join(checkout, folder));
    const prefix = generator === "jekyll" && names.includes("Gemfile") ? "bundle exec " : "";
    if (names.some((name) => server.marker.test(name))) return { folder, command: prefix + server.command };
    if (folder === ".") break;
  }
  return undefined;
}

function namesIn(folder: string): string[] {
  return fs.existsSync(folder) && fs.statSync(folder).isDirectory() ? fs.readdirSync(folder) : [];
}
