// What the other scripts share.

/** @typedef {{ id: string, title: string, url: string, aliases: string[], tags: string[], links: string[] }} Note */

/** @param {string} selector @param {ParentNode} root @returns {HTMLElement[]} */
export const all = (selector, root = document) =>
  [...root.querySelectorAll(selector)].filter((each) => each instanceof HTMLElement);

/** @param {string} html */
export const parse = (html) => new DOMParser().parseFromString(html, "text/html");

/**
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name @param {Record<string, string>} attributes @param {(Node | string)[]} children
 */
export function make(name, attributes = {}, ...children) {
  const element = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}

/** @type {Map<string, Promise<string>>} */
const loaded = new Map();

/** A file of this site, asked for once. A path counts from the theme's own pages. @param {string} path */
export function load(path) {
  const { href } = new URL(path, new URL("../../-/", import.meta.url));
  const loading =
    loaded.get(href) ??
    fetch(href).then((reply) => (reply.ok ? reply.text() : Promise.reject(new Error(`${href}: ${reply.status}`))));
  loaded.set(href, loading);
  loading.catch(() => loaded.delete(href));
  return loading;
}

/** @returns {Promise<Note[]>} */
export const loadNotes = () => load("search.json").then(JSON.parse);
