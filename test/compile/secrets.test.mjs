import { expect, test } from "vitest";
import { findSecret } from "../../src/selection/secrets";
import { published, TestSite } from "../support/site.mjs";

/** Put together here, so that no scanner takes this file for a leak. */
const key = (start, length, alphabet = "Ab3dEf7h") => start + alphabet.repeat(20).slice(0, length);
const TOKEN = key("ghp_", 36);

test.each([
  ["a GitHub token", TOKEN],
  ["a GitHub token", key("github\\_pat\\_", 60)],
  ["a GitHub token", key("ghp&#95;", 36)],
  ["an AWS access key", key("AKIA", 16, "AB3D")],
  ["an AWS access key", key("aws_secret_access_key = ", 40)],
  ["an OpenAI key", key("sk-proj-", 120)],
  ["an OpenAI key", key("sk-", 48)],
  ["an Anthropic key", key("sk-ant-api03-", 95)],
  ["a Slack token", key("xoxb-12345678-", 10)],
  ["an Azure key", `${key("AccountKey=", 86, "Ab3d/f7+")}==`],
  ["a Google key", key("AIza", 35)],
  ["a Hugging Face token", key("hf_", 34)],
  ["an npm token", key("npm_", 36)],
  ["a Telegram bot's token", key("123456789:AA", 33)],
  ["a private key", `-----BEGIN ${"RSA"} PRIVATE KEY-----`],
])("finds %s", (kind, text) => {
  expect(findSecret(`First line\nUse ${text} here.`)).toEqual({ kind, line: 1 });
});

test.each([
  ["a Slack token", key("hooks.slack.com/services/T123456789012/B123456789012/", 24)],
  ["a Discord webhook", key("discordapp.com/api/webhooks/12345678901234567/", 60)],
  ["an AWS access key", key("AWS_SECRET_ACCESS_KEY:\n\n  ", 40, "Ab3d/f7+")],
  ["a SendGrid key", `${key("SG.", 22)}${key(".", 43)}`],
])("finds %s, which reaches past its long word, far below a harmless long word", (kind, text) => {
  const filler = "Some words. ".repeat(50);
  expect(findSecret(`a-harmless-but-very-long-word ${filler}\n${filler}${text} ${filler}`)).toEqual({ kind, line: 1 });
});

test.each([
  key("ghp_", 36, "x"),
  "sk-proj-your-key-here",
  key("https://example.com/a-task-proj-", 70, "long-slug-"),
  key("https://www.google.com/maps/embed/v1/place?key=AIza", 35),
  "npm_config_registry_and_other_variables_of_npm",
  "-----BEGIN PUBLIC KEY-----",
])("%s is no secret", (text) => {
  expect(findSecret(text)).toBeUndefined();
});

test.each([
  ["a.txt", Buffer.from(`Café ${TOKEN}`, "latin1")],
  ["a.ps1", Buffer.from(`日本 ${TOKEN}`, "utf16le")],
  ["a.svg", `<svg><text>${TOKEN}</text></svg>`],
  ["a.pdf", `%PDF-1.7 (${TOKEN})`],
])("a key in %s holds back the note that links to it", async (name, content) => {
  const site = new TestSite({ "Post.md": published(`[[${name}]]`), [name]: content });
  await site.publish();
  expect(site.problems).toEqual(["error secret Post.md:4"]);
  expect(site.report.pages).toEqual([]);
});

test.each([
  ["text", `key: ${TOKEN}`],
  ["the second line of a text", `key: "Use\\n${key("AKIA", 16, "AB3D")}"`],
  ["the second line of a list's entry", `keys: ["Use\\n${key("AKIA", 16, "AB3D")}"]`],
  ["a map, after a tab", `aws: { id: "Use\\t${key("AKIA", 16, "AB3D")}" }`],
  ["a list", `keys:\n  - ${TOKEN}`],
  ["a name and its value", key("aws_secret_access_key: ", 40)],
])("a key in a property holds back the note when it is in %s", async (_, yaml) => {
  const site = new TestSite({ "Post.md": `---\npublish: true\n${yaml}\n---\nText.` });
  await site.publish();
  expect(site.problems).toEqual(["error secret Post.md:3"]);
  expect(site.report.pages).toEqual([]);
});
