import { expect, test, vi } from "vitest";
import { windowClock } from "../../src/obsidian/host/clock";
import { fetchThroughObsidian } from "../../src/obsidian/host/fetch";
import { dataviewQuery, drawExcalidraw } from "../../src/obsidian/host/other-plugins";
import { openVault } from "../support/obsidian/jsdom.mjs";

const transport = vi.hoisted(() => vi.fn());
vi.mock("obsidian", async () => {
  const { requestUrlOver } = await import("../support/obsidian/network.mjs");
  return { requestUrl: requestUrlOver(transport, []) };
});

const URL = "http://127.0.0.1/repos";
const replyWith = (status, text = "", headers = {}) =>
  transport.mockResolvedValueOnce({ status, headers, bytes: Buffer.from(text) });

test("fetch gives a failure's status, headers and body", async () => {
  replyWith(403, "slow down", { "retry-after": "3" });
  const response = await fetchThroughObsidian(URL);
  expect([response.status, response.headers.get("retry-after"), await response.text()]).toEqual([
    403,
    "3",
    "slow down",
  ]);
  replyWith(204);
  expect((await fetchThroughObsidian(URL, { method: "DELETE" })).body).toBeNull();
});

test("fetch is never answered from the cache", async () => {
  for (const head of ["old", "new"]) {
    replyWith(200, head, { "cache-control": "private, max-age=60" });
    expect(await (await fetchThroughObsidian(URL)).text()).toBe(head);
  }
});

test("fetch sends only the bytes of a view", async () => {
  replyWith(201);
  await fetchThroughObsidian(URL, { method: "POST", body: new Uint8Array([1, 2, 3, 4]).subarray(1, 3) });
  expect([...transport.mock.lastCall[0].bytes]).toEqual([2, 3]);
});

test("fetch stops waiting when aborted, and sends nothing afterwards", async () => {
  const controller = new AbortController();
  transport.mockClear().mockImplementationOnce(() => new Promise(() => setTimeout(() => controller.abort())));
  for (let attempt = 0; attempt < 2; attempt++) {
    await expect(fetchThroughObsidian(URL, { signal: controller.signal })).rejects.toMatchObject({
      name: "AbortError",
    });
  }
  expect(transport).toHaveBeenCalledOnce();
});

test("sleep(0) needs no timer, and a sleep that is aborted leaves none", async () => {
  openVault();
  const [set, clear] = [vi.spyOn(window, "setTimeout"), vi.spyOn(window, "clearTimeout")];
  await windowClock.sleep(0);
  expect(set).not.toHaveBeenCalled();
  const controller = new AbortController();
  const sleeping = windowClock.sleep(60_000, controller.signal);
  controller.abort();
  await expect(sleeping).rejects.toMatchObject({ name: "AbortError" });
  expect(clear).toHaveBeenCalledWith(set.mock.results[0].value);
  await expect(windowClock.sleep(0, controller.signal)).rejects.toMatchObject({ name: "AbortError" });
});

test("Dataview is used only once it has indexed the vault", async () => {
  openVault();
  expect(dataviewQuery()).toBeUndefined();
  window.DataviewAPI = { index: { initialized: false }, query: async (source, origin) => `${source} from ${origin}` };
  expect(dataviewQuery()).toBeUndefined();
  window.DataviewAPI.index.initialized = true;
  expect(await dataviewQuery()("LIST", "A.md")).toBe("LIST from A.md");
});

test("Excalidraw draws in the light theme without its links, and is released even when it fails", async () => {
  openVault();
  vi.stubGlobal("XMLSerializer", window.XMLSerializer);
  expect(await drawExcalidraw("Map.excalidraw.md")).toBeUndefined();
  const createSVG = vi.fn().mockResolvedValueOnce(document.createElementNS("http://www.w3.org/2000/svg", "svg"));
  const api = {
    getExportSettings: () => "settings",
    getEmbeddedFilesLoader: () => "loader",
    createSVG,
    destroy: vi.fn(),
  };
  window.ExcalidrawAutomate = { getAPI: () => api };
  expect(await drawExcalidraw("Map.excalidraw.md")).toBe('<svg xmlns="http://www.w3.org/2000/svg"/>');
  expect(createSVG).toHaveBeenCalledWith("Map.excalidraw.md", true, "settings", "loader", "light", 10, false, false);
  createSVG.mockRejectedValueOnce(new Error("broken"));
  await expect(drawExcalidraw("Map.excalidraw.md")).rejects.toThrow("broken");
  expect(api.destroy).toHaveBeenCalledTimes(2);
});
