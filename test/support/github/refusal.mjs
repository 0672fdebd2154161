/** Ends a request as GitHub would. REST shows `status`; GraphQL shows `type`, inside a 200. */
export function refuse(status, message, { type = status === 404 ? "NOT_FOUND" : "UNPROCESSABLE", ...more } = {}) {
  throw Object.assign(new Error(message), { refusal: { status, type, ...more } });
}

export const notFound = () => refuse(404, "Not Found");

export const isSha = (text) => /^[0-9a-f]{40}$/.test(text);

export const isBase64 = (text) => text.length % 4 === 0 && !/[^A-Za-z0-9+/]/.test(text.replace(/={1,2}$/, ""));
