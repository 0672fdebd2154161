import { Notice } from "obsidian";
import { messageOf } from "../../base/problems";
import { isInstallerTooOld } from "../host/installer";

export const START_FAILED = "Pressroom could not start";

/** What failed, and what to do. */
export function explainStartFailure(error: unknown): string {
  const advice = isInstallerTooOld()
    ? "Download Obsidian from obsidian.md and install it over this copy. Your vault and settings stay."
    : "Turn Pressroom off and on under Community plugins. If it fails again, reinstall it and report this message.";
  return `${messageOf(error).replace(/\.$/, "")}. Nothing is published. ${advice}`;
}

export function showStartFailure(error: unknown): void {
  new Notice(`${START_FAILED}: ${explainStartFailure(error)}`, 30_000);
}
