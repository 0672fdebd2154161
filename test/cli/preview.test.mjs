import { expect, test, vi } from "vitest";
import { note, scratch, vaultWith } from "../support/cli.mjs";
import { png } from "../support/site.mjs";

const SERVER = `require("http").createServer((request, response) => {
  require("fs").readFile("." + request.url, (_, bytes) => response.end(bytes));
}).listen(Number(process.argv[2]), "127.0.0.1");`;

test.skipIf(process.platform === "win32")("a preview has the images of a folder outside the vault", async () => {
  const media = { copyFrom: { folders: [scratch({ "kiln.png": png(1) })] } };
  const author = vaultWith({ "A.md": note("![[kiln.png]]") }, [{ media }]);
  const checkout = scratch({ "server.cjs": SERVER });
  const command = `"${process.execPath}" server.cjs {port}`;
  const running = author.start(["preview", "--checkout", checkout, "--command", command]);
  const home = await vi.waitFor(() => /Previewing .* at (http\S+)/.exec(running.output.stdout)[1], { timeout: 60_000 });

  const page = await (await fetch(`${home}notes/a.md`)).text();
  expect(page).toMatch(/!\[\]\(\.\.\/media\/kiln-\w+\.png\)/);
  const image = await fetch(home + /media\/[\w.-]+/.exec(page)[0]);
  expect(Buffer.from(await image.arrayBuffer())).toEqual(png(1));
  running.child.kill("SIGINT");
  expect(await running.ended).toMatchObject({ status: 0, stderr: "" });
});
