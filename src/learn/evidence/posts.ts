import { isEmpty, type Value } from "../../base/values";
import type { Post } from "../../formats/post";
import type { Evidence } from "../site-model";

/** The values that the posts have for a property. */
export function valuesInPosts(posts: readonly Post[], name: string): Value[] {
  return posts.map(({ properties }) => properties.get(name) ?? null).filter((value) => !isEmpty(value));
}

/** The names of the properties that pass the test in any post, the most used first. */
export function namesWhere(posts: readonly Post[], test: (name: string, value: Value) => boolean): string[] {
  return byFrequency(
    posts.flatMap(({ properties }) => [...properties].filter((entry) => test(...entry)).map(([name]) => name)),
  );
}

export const isInEvery = (posts: readonly Post[], name: string): boolean =>
  posts.length > 0 && valuesInPosts(posts, name).length === posts.length;

/** Each text once, the most frequent first. */
export function byFrequency(texts: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([text]) => text);
}

/** The answer that more than half of the posts give, if there is one. */
export function majority(posts: readonly Post[], ask: (post: Post) => string | undefined): string | undefined {
  const answers = posts.flatMap((post) => ask(post) ?? []);
  const [commonest] = byFrequency(answers);
  return answers.filter((answer) => answer === commonest).length * 2 > posts.length ? commonest : undefined;
}

/** Whether any template matches. */
export function templatesShow({ templates }: Evidence, pattern: RegExp): boolean {
  return [...templates.values()].some((template) => pattern.test(template));
}
