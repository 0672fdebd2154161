/** Opens a comment that the site reads, so that no later parse cuts it. Decoding keeps its last character out of every note. */
export const SENT_OPENER = "<!--\ufdd6";

export const SENT_COMMENT = `${SENT_OPENER}[^]*?-->`;
