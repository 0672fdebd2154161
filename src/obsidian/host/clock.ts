import type { Component } from "obsidian";
import type { Clock } from "../../base/work";

export const windowClock: Clock = {
  now: () => Date.now(),
  sleep: (ms, signal) =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const cancel = (ms > 0 ? afterDelay : inNextTask)(() => {
        signal?.removeEventListener("abort", abort);
        resolve();
      }, ms);
      function abort(): void {
        cancel();
        reject(signal?.reason as Error);
      }
      signal?.addEventListener("abort", abort, { once: true });
    }),
};

/**
 * A debounce that is cancelled when its owner unloads. Obsidian's `debounce`
 * sets its timer on the active window, so it would never fire if that is the settings or a pop-out, and is closed.
 */
export function afterPause(owner: Component, ms: number, act: () => void): () => void {
  let cancel: (() => void) | undefined;
  owner.register(() => cancel?.());
  return () => {
    cancel?.();
    cancel = afterDelay(act, ms);
  };
}

function afterDelay(wake: () => void, ms: number): () => void {
  const timer = window.setTimeout(wake, ms);
  return () => window.clearTimeout(timer);
}

/** A timer would wait 4 ms each time, and a whole second while the window is hidden. A message does not. */
function inNextTask(wake: () => void): () => void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    wake();
  };
  port2.postMessage(undefined);
  return () => port1.close();
}
