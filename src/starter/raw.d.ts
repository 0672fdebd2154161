/** A file's text. `esbuild.config.mjs` and Vitest both understand this. */
declare module "*?raw" {
  const text: string;
  export default text;
}
