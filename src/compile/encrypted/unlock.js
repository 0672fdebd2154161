// Opens an encrypted page in the reader's browser. It stores nothing, and sends nothing anywhere.
export {};

const source = /** @type {HTMLElement} */ (document.getElementById("encrypted"));
const form = /** @type {HTMLFormElement} */ (document.querySelector("form"));
const field = /** @type {HTMLInputElement} */ (form.querySelector("input"));
const answer = /** @type {HTMLElement} */ (form.querySelector("[role=alert]"));
const bytes = Uint8Array.from(atob(source.textContent ?? ""), (letter) => letter.charCodeAt(0));
const utf8 = (/** @type {string} */ text) => new TextEncoder().encode(text);

/** @param {string} password */
async function keyFromPassword(password) {
  const { subtle } = crypto;
  const { salt = "", rounds } = source.dataset;
  const typed = await subtle.importKey("raw", utf8(password.normalize("NFC")), "PBKDF2", false, ["deriveBits"]);
  const bits = await subtle.deriveBits(
    { name: "PBKDF2", hash: "SHA-256", salt: utf8(salt), iterations: Number(rounds) },
    typed,
    256,
  );
  const stretched = await subtle.importKey("raw", bits, "HKDF", false, ["deriveBits"]);
  return subtle.deriveBits(
    { name: "HKDF", hash: "SHA-256", salt: new Uint8Array(), info: utf8("encrypt") },
    stretched,
    256,
  );
}

/** @param {string} anchor */
const goTo = (anchor) => document.getElementById(decodeURIComponent(anchor))?.scrollIntoView();

/** @param {() => Promise<BufferSource> | BufferSource} getKey @param {string} wrong What to say if it does not fit. */
async function open(getKey, wrong, anchor = "") {
  answer.textContent = "";
  try {
    const key = await crypto.subtle.importKey("raw", await getKey(), "AES-GCM", false, ["decrypt"]);
    const plain = await crypto.subtle.decrypt({ name: "AES-GCM", iv: bytes.subarray(0, 12) }, key, bytes.subarray(12));
    const article = document.createElement("article");
    article.append(
      ...new DOMParser().parseFromString(`<body>${new TextDecoder().decode(plain)}`, "text/html").body.childNodes,
    );
    // A note's own HTML could send the reader on, with the password still in the address.
    for (const element of article.querySelectorAll("meta, link")) element.remove();
    // The page's policy lets nothing be framed.
    for (const frame of article.querySelectorAll("iframe"))
      frame.replaceWith(
        Object.assign(document.createElement("a"), { href: frame.src, textContent: frame.title || frame.src }),
      );
    for (const wide of article.querySelectorAll("pre, table")) wide.setAttribute("tabindex", "0");
    form.replaceWith(article);
    goTo(anchor);
  } catch {
    answer.textContent = isSecureContext
      ? wrong
      : "This page can be opened only at an address that starts with https://.";
    field.select();
  }
}

function openFromAddress() {
  const fragment = location.hash.slice(1);
  if (!fragment || !form.isConnected) return;
  const [, key, anchor] = /^key=([\da-f]{64})(?:&at=(.*))?$/.exec(fragment) ?? [];
  const getKey = () =>
    key
      ? Uint8Array.from(key.match(/../g) ?? [], (pair) => parseInt(pair, 16))
      : keyFromPassword(decodeURIComponent(fragment.replace(/%(?![\da-f]{2})/gi, "%25")));
  void open(getKey, "The link's password does not fit. It may have been changed.", anchor);
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  void open(() => keyFromPassword(field.value), "That is not the password.");
});

// A link within the page must not take the password out of the address, or a reload would ask for it.
addEventListener("click", (event) => {
  const href = event.target instanceof Element ? event.target.closest("a")?.getAttribute("href") : undefined;
  if (!href?.startsWith("#")) return;
  event.preventDefault();
  goTo(href.slice(1));
});
addEventListener("hashchange", openFromAddress);
openFromAddress();
