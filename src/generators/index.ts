import type { Generator } from "./generator";
import { hugo } from "./hugo";
import { markdown } from "./markdown";

export const generators = { markdown, hugo } satisfies Record<string, Generator>;

export type GeneratorName = keyof typeof generators;

export const GENERATOR_NAMES = Object.keys(generators) as GeneratorName[];
