// Shortens, in `main.js`, names that a library uses only among its own objects. A name belongs here if the library
// never writes it as a string, and neither the platform nor any data has it.
import fs from "node:fs";

const NAMES = {
  yaml: `sourceToken identify commentBefore pushCount indentNext pushSpaces onKeyLine indentValue explicitKey
    blockScalarIndent startOnNewline createNode parseLineStart keepSourceTokens flowLevel startBlockValue pushToIndex
    onNewLine onCreate parentIndent setNext parseQuotedScalar atDirectives hasAllNullValues parsePlainScalar flowKey
    pushNewline blockScalarKeep nodeClass atNewLine continueScalar atNextDocument atIndentedComment aliasResolveCache
    composeEmptyNode parseBlockScalar aliasCount parseBlockScalarHeader lineEndPos parseBlockStart _directives
    directives defaultYaml defaultTags pushIndicators pushUntil parseFlowCollection atKey maxAliasCount allNullValues
    atRoot flowScalar mapAsMap minFractionDigits newlineAfterProp resolveKnownTags composeNode addToJSMap srcToken`,
  lezer: `absoluteLineStart _parent writeElements basePos skipSpace absoluteLineEnd nextSignificantParent _tree
    nextChild startContext isAnonymous addNode addLeafElement leafBlockParsers nodeSet countIndent perNode prevLineEnd
    findChild yieldBuf stoppedAt externalSibling contextHash getNodeType resolveMarkers yieldNode finishContext
    inlineParsers toTree findColumn bufferNode forwardInner reusePlaceholders blockParsers endLeafBlock
    skipContextMarkup nextStage lineChunkAt inlineNames enterChild rangeI blockNames`,
  isomorphicGit: `undoCursor _checksumVerification _discardedBytes _moveCursor _original_unwrapped_fs offsetCache
    getExternalRefDelta externalReadDepth withoutSignature readSlice readDepth _accumulate justHeaders`,
};

/** A name that `src/` has anywhere may be a key in stored data, so it stays as it is. */
function unusedInSource(names) {
  const files = fs.readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"));
  const words = new Set(files.flatMap((name) => fs.readFileSync(`src/${name}`, "utf8").match(/\w+/g)));
  return names.filter((name) => !words.has(name));
}

/** For esbuild's `mangleProps`. */
export const LIBRARY_NAMES = new RegExp(`^(${unusedInSource(Object.values(NAMES).join(" ").split(/\s+/)).join("|")})$`);
