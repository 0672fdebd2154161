// Gives gray-matter the engines that it has in the bundle.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const replacement = require.resolve("../../scripts/gray-matter-engines.cjs");
require(replacement);
require.cache[require.resolve("gray-matter/lib/engines.js")] = require.cache[replacement];
