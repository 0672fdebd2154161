import { textOf } from "../../base/values";
import { isInEvery, namesWhere } from "../evidence/posts";
import { learnt, type Topic } from "../finding";

const OTHER_DATE = /mod|updat|revis|edit|expir|last|end/i;

/** Where pages are not listed by date. Jekyll has the date in each file's name. */
const UNDATED = ["jekyll", "quartz", "mkdocs", "vitepress", "docusaurus"];

export const date: Topic = ({ generator, collection, posts }) => {
  if (UNDATED.includes(generator)) return [];
  const fields = (collection?.fields ?? []).filter(({ type, name }) => type === "date" || /date$/i.test(name));
  const used = namesWhere(posts, (_, value) => /^\d{4}-\d\d-\d\d|^\w+ \d\d?,? \d{4}$/.test(textOf(value) ?? ""));
  const required = fields.filter(({ isRequired }) => isRequired).map(({ name }) => name);
  const names = [...required, ...used, ...fields.map(({ name }) => name)].filter((name) => !OTHER_DATE.test(name));
  // Hugo shows a post without a date as from the year 1.
  const [name = generator === "hugo" ? "date" : undefined] =
    required.length === 0 && used.includes("date") ? ["date"] : names;
  if (name === undefined) return [];
  const isNeeded = generator === "hugo" || required.includes(name) || isInEvery(posts, name);
  const sentences = [
    name === "date" ? "" : `Your site calls a post's date "${name}".`,
    isNeeded ? "A note without a date gets the day that its file was made." : "",
  ].filter(Boolean);
  if (sentences.length === 0) return [];
  return learnt(sentences.join(" "), {
    renameProperties: name === "date" ? undefined : { date: name },
    defaults: isNeeded ? { [name]: "{created}" } : undefined,
  });
};
