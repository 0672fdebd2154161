import { spawn } from "node:child_process";
import { complain } from "./terminal";

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };

export function openInBrowser(address: string): void {
  spawn(OPENERS[process.platform] ?? "xdg-open", [address], { detached: true, stdio: "ignore" })
    .on("error", () => complain("No browser could be opened. Open the address yourself."))
    .unref();
}
