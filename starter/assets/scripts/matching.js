// How search compares words.

/** Letters that are no base letter with a mark, and signs that people type in several ways. @type {Record<string, string>} */
const PLAINER = {
  ł: "l",
  đ: "d",
  ø: "o",
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ı: "i",
  ð: "d",
  þ: "th",
  ς: "σ",
  "’": "'",
  "‘": "'",
  ʼ: "'",
  ى: "ي",
  ة: "ه",
  ـ: "",
};
const HAS_PLAINER = new RegExp(`[${Object.keys(PLAINER).join("")}]`, "g");

/** In lower case and without accents. The marks of Indic and Thai letters are vowels, and stay. @param {string} text */
export const plain = (text) =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]/g, "")
    .replace(HAS_PLAINER, (letter) => PLAINER[letter] ?? letter);

/** @param {string} query */
export const wordsOf = (query) => plain(query).match(/\S+/g) ?? [];

/** Where a text has a plain word, in the text's own offsets. @param {string} text @param {string} word @returns {[number, number] | undefined} */
export function findIn(text, word) {
  const at = plain(text).indexOf(word);
  if (at < 0) return undefined;
  let [offset, length, from] = [0, 0, 0];
  for (const letter of text) {
    if (length <= at) from = offset;
    if (length >= at + word.length && plain(letter) !== "") break;
    offset += letter.length;
    length += letter < "\u0080" ? 1 : plain(letter).length;
  }
  return [from, offset];
}

/** Whether one letter is added, missing, wrong or swapped with the next. @param {string} a @param {string} b */
export function isOneTypoApart(a, b) {
  if (Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const isSwapped = a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
  return (
    isSwapped ||
    a.slice(at + 1) === b.slice(at + 1) ||
    a.slice(at + 1) === b.slice(at) ||
    a.slice(at) === b.slice(at + 1)
  );
}
