// `npm version` runs this first, and then sets the version in package.json and the lock file itself.
import fs from "node:fs";

const version = process.env.npm_new_version ?? "";
if (!/^\d+\.\d+\.\d+$/.test(version)) {
  console.error(`Obsidian takes only versions such as 1.2.3, not "${version}". Run npm version patch, minor or major.`);
  process.exit(1);
}

function update(file, fields) {
  const updated = { ...JSON.parse(fs.readFileSync(file, "utf8")), ...fields };
  fs.writeFileSync(file, `${JSON.stringify(updated, null, 2)}\n`);
  return updated;
}

const { minAppVersion } = update("manifest.json", { version });
update("versions.json", { [version]: minAppVersion });
