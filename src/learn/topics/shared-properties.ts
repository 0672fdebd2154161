import { toJson } from "../../base/values";
import { majority } from "../evidence/posts";
import { confirmed, guessed } from "../finding";
import type { Topic } from "../site-model";

/** These say how a post is built, not what it is about. */
const NAMES = ["layout", "template", "type"];

/** Properties that nearly every post repeats. */
export const sharedProperties: Topic = (evidence) => {
  const { collection, posts } = evidence;
  const authors = (collection?.fields ?? []).filter(
    ({ name, isRequired }) => isRequired && /^authors?$|^lang/.test(name),
  );
  return [...NAMES, ...authors.map(({ name }) => name)].flatMap((name) => {
    const json = majority(posts, ({ properties }) => {
      const value = properties.get(name);
      return value ? JSON.stringify(toJson(value)) : undefined;
    });
    const value: unknown = json ? JSON.parse(json) : name === "layout" ? evidence.kind.layout?.(evidence) : undefined;
    if (value === undefined) return [];
    const settings = { defaults: { [name]: value } };
    return json
      ? confirmed(`Your posts have ${name}: ${json}, and new pages will too.`, settings)
      : guessed(`New pages get ${name}: ${JSON.stringify(value)}.`, settings);
  });
};
