import { execFile } from "node:child_process";

const answers = new Map<string, Promise<boolean>>();

/** Asks fontconfig, as sharp does. Without it nothing is known, but macOS and Windows have fonts for most scripts. */
export async function lacksFont(text: string): Promise<boolean> {
  for (const letter of text.match(/(?![ -~])\p{L}/gu) ?? []) {
    const answer = answers.get(letter) ?? noFontHas(letter);
    answers.set(letter, answer);
    if (await answer) return true;
  }
  return false;
}

function noFontHas(letter: string): Promise<boolean> {
  return new Promise((resolve) => {
    const pattern = `:charset=${letter.codePointAt(0)?.toString(16) ?? ""}`;
    execFile("fc-list", ["--quiet", pattern], (error) => resolve(error?.code === 1));
  });
}
