import { matchAt } from "../base/characters";
import { decodeEntities } from "../formats/html";
import { mayBeInstruction } from "./plugins/instructions";
import { bareLabel, readWikilink } from "./reference";
import { codeIn, type Phrase, type Span } from "./spans";

/** Marks of emphasis: they touch a word on one side. An underscore inside a word is not one. */
const EMPHASIS = /(?<=\S)(?:\*{1,3}|~~)|(?:\*{1,3}|~~)(?=\S)/g;
const UNDERSCORED = /(?<![\p{L}\p{N}_])(_{1,3})(?=[^\s_])([^]{0,500}?[^\s_])\1(?![\p{L}\p{N}_])/gu;

/** The elements whose text a reader does not see. */
const UNSHOWN_ELEMENT =
  /<\/?(?:script|style|noscript|iframe|video|audio|object|canvas|datalist|svg)(?=[\s>])(?![^>]*\/>)/iy;

/** Stand in for characters that are not marks while the marks are taken out. */
const STAND_INS: Readonly<Record<string, string>> = { "*": "\ufde0", _: "\ufde1", "~": "\ufde2", "&": "\ufde3" };
const STOOD_FOR = Object.fromEntries(Object.entries(STAND_INS).map(([mark, standIn]) => [standIn, mark]));

const withStandIns = (text: string): string => text.replace(/[*_~&]/g, (mark) => STAND_INS[mark] ?? mark);

/** The words that a reader sees. A link gives its label or bare name, and an embed nothing, so none of it is private. */
export function plainText(text: string, phrase: Phrase): string {
  const words = wordsOf(text, phrase);
  if (!/[*_~&\ufde0-\ufde3]/.test(words)) return words;
  const unmarked = decodeEntities(words.replace(EMPHASIS, "").replace(UNDERSCORED, "$2"));
  return unmarked.replace(/[\ufde0-\ufde3]/g, (standIn) => STOOD_FOR[standIn] ?? standIn);
}

function wordsOf(text: string, { from, to, spans }: Phrase): string {
  let words = "";
  let at = from;
  let isShown = true;
  for (const span of spans) {
    if (isShown) words += text.slice(at, span.from) + wordsOfSpan(text, span);
    if (span.kind === "html" && matchAt(UNSHOWN_ELEMENT, text, span.from)) isShown = text[span.from + 1] === "/";
    at = span.to;
  }
  return isShown ? words + text.slice(at, to) : words;
}

function wordsOfSpan(text: string, span: Span): string {
  const typed = text.slice(span.from, span.to);
  switch (span.kind) {
    case "wikilink": {
      const link = readWikilink(span.inside);
      return span.isEmbed ? "" : withStandIns(link.label || bareLabel(link));
    }
    case "link":
      return span.isEmbed ? "" : wordsOf(text, span.label);
    case "highlight":
      return wordsOf(text, span.content);
    case "code":
      return mayBeInstruction(typed) ? "" : withStandIns(codeIn(typed));
    case "escape":
      return withStandIns(typed.slice(1));
    case "autolink":
      return withStandIns(typed.slice(1, -1));
    case "html":
    case "comment":
    case "local-address":
    case "footnote":
    case "inline-footnote":
      return "";
    default:
      return withStandIns(typed);
  }
}
