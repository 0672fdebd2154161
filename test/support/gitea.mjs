// A real Gitea on loopback, with one account, in a folder that ends with the test.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { expect, onTestFinished, vi } from "vitest";
import { freePort } from "../../src/preview/loopback";
import { scratch } from "./cli.mjs";
import { findGenerator } from "./generators.mjs";

const NOBODY = 65_534;
export const EMAIL = "author@example.com";

export async function startGitea() {
  const [home, port] = [scratch(), await freePort()];
  const origin = `http://127.0.0.1:${port}`;
  const settings = {
    server: [
      `HTTP_ADDR = 127.0.0.1`,
      `HTTP_PORT = ${port}`,
      `ROOT_URL = ${origin}/`,
      "DISABLE_SSH = true",
      "OFFLINE_MODE = true",
    ],
    database: ["DB_TYPE = sqlite3"],
    security: ["INSTALL_LOCK = true"],
    "cron.update_checker": ["ENABLED = false"],
    log: ["LEVEL = Error"],
  };
  const ini = `${home}/app.ini`;
  fs.writeFileSync(
    ini,
    Object.entries(settings)
      .flatMap(([name, lines]) => [`[${name}]`, ...lines])
      .join("\n"),
  );
  // Gitea refuses to run as root.
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) for (const file of [home, ini]) fs.chownSync(file, NOBODY, NOBODY);
  const options = { ...user, cwd: home, env: { PATH: process.env.PATH, HOME: home, USER: "nobody" } };
  const call = (words) => [
    findGenerator("gitea"),
    ["--config", ini, "--work-path", home, ...words.split(" ")],
    options,
  ];
  execFileSync(...call("migrate"));
  execFileSync(
    ...call(`admin user create --username author --random-password --must-change-password=false --email ${EMAIL}`),
  );
  const printed = execFileSync(
    ...call("admin user generate-access-token -u author --raw --scopes write:repository,write:user"),
  );
  const token = /\b[\da-f]{40}\b/.exec(printed)[0];
  const [program, args] = call("web");
  const server = spawn(program, args, { ...options, stdio: "ignore" });
  onTestFinished(async () => void (server.kill("SIGKILL") && (await once(server, "close"))));

  /** Gitea starts, and checks a pull request, in the background, so a request is repeated until it is taken. */
  const api = (method, route, json) =>
    vi.waitFor(
      async () => {
        const headers = { authorization: `token ${token}`, "content-type": "application/json" };
        const reply = await fetch(`${origin}/api/v1${route}`, { method, headers, body: json && JSON.stringify(json) });
        const text = await reply.text();
        expect(reply.ok, text).toBe(true);
        return text && JSON.parse(text);
      },
      { timeout: 90_000, interval: 500 },
    );
  await api("POST", "/user/repos", { name: "site", private: true, auto_init: true, default_branch: "main" });
  return {
    token,
    url: `${origin}/author/site.git`,
    api: (method, route, json) => api(method, `/repos/author/site${route}`, json),
  };
}
