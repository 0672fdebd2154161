import { expect, test } from "vitest";
import { published, TestSite } from "../support/site.mjs";

const little = Buffer.from(published("Hello."), "utf16le");

test.each([little, Buffer.from(little).swap16()])("UTF-16 without a byte order mark gets a message", async (bytes) => {
  const site = new TestSite({ "Post.md": bytes, "Diary.md": Buffer.from("Private.", "utf16le") });
  expect((await site.publish()).problems).toMatchObject([
    { code: "not-unicode", note: "Post.md", message: expect.stringContaining("byte order mark") },
  ]);
});
