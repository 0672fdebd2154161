// Publishes the example vault into demo-site/. It needs no account and no network.
import { spawnSync } from "node:child_process";

const publish = ["dist/pressroom.cjs", "publish", "--vault", "examples/vault"];

console.log("$ pressroom publish --vault examples/vault\n");
spawnSync(process.execPath, publish, { stdio: "inherit" });

// The vault has an invalid note, so the exit status cannot tell whether the rest went out. A dry run can.
const dryRun = spawnSync(process.execPath, [...publish, "--dry-run", "--json"], { encoding: "utf8" });
const [site] = dryRun.stdout ? JSON.parse(dryRun.stdout).sites : [];
if (!site || site.outcome === "stopped" || site.created.length + site.updated.length > 0) {
  console.error("\nThe demo could not publish the example vault.");
  process.exit(1);
}

const heldBack = site.counts.heldBack > 0 ? "One note is invalid on purpose, to show how a note is held back.\n" : "";
console.log(`
${heldBack}The site is in demo-site/: start at demo-site/notes/welcome.md.
Compare demo-site/notes/projects/a-first-poster.md with "examples/vault/Projects/A first poster.md":
the embed is inlined, the link to the diary is plain text, and the cost is gone.
Edit a note and run the demo again, and only what changed is written.`);
