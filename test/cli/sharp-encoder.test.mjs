import { expect, test, vi } from "vitest";
import { sharpEncoder } from "../../src/cli/sharp-encoder";

vi.mock("sharp", () => {
  throw new Error("Cannot find package 'sharp'");
});

test("without sharp, the encoder says how to install it", async () => {
  await expect(sharpEncoder(new Uint8Array(), { format: "webp" })).rejects.toThrow("npm install sharp");
});
