export const generators = { markdown: { notesFolder: "notes" }, hugo: { notesFolder: "content/posts" } };

export type GeneratorName = keyof typeof generators;

export const GENERATOR_NAMES = Object.keys(generators) as GeneratorName[];
