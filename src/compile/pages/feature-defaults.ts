import type { Markup } from "../../generators/markup";
import type { Site } from "../../settings/schema";

/** Watches one page's markup. The result gains the site's `featureDefaults` as the page uses math or a diagram. */
export function watchFeatures(markup: Markup, { featureDefaults }: Site): Readonly<Record<string, unknown>> {
  const applying = {};
  if (!featureDefaults) return applying;
  const watched =
    <Inputs extends unknown[], Result>(defaults: object | undefined, render: (...inputs: Inputs) => Result) =>
    (...inputs: Inputs): Result => {
      Object.assign(applying, defaults);
      return render(...inputs);
    };
  const { math, mathBlock, onDiagram = (): void => undefined } = markup;
  Object.assign(markup, {
    math: watched(featureDefaults.math, math),
    mathBlock: watched(featureDefaults.math, mathBlock),
    onDiagram: watched(featureDefaults.mermaid, onDiagram),
  });
  return applying;
}
