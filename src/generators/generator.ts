/** What a site can have added to a stock one. */
export const FEATURES = ["html", "math", "mermaid", "admonitions", "footnotes", "templates", "passwords"] as const;
