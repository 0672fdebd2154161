/** Repeatable random choices. */
export function diceOf(seed) {
  let state = seed * 2654435761;
  const below = (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
  return { below, pick: (choices) => choices[below(choices.length)] };
}
