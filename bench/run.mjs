// `npm run bench`. docs/performance.md gives the method and the figures.
import os from "node:os";
import { benchBases } from "./bases.mjs";
import { benchCommandLine } from "./command-line.mjs";
import { benchFeatures } from "./features.mjs";
import { benchPlugin, describePluginBench } from "./plugin.mjs";

console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.versions.node}\n`);
console.log(`The command line\n  ${benchCommandLine().join("\n  ")}\n`);
console.log(`${await benchBases()}\n`);
for await (const line of benchFeatures()) console.log(line);
console.log();
console.log(describePluginBench(await benchPlugin()));
