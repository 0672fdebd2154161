const RING = "M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0";

/** Rough drawings under the names of the Lucide icons that Obsidian ships. Any other name is an error. */
const ICONS = {
  "alert-circle": `${RING}M12 7.5v5M12 16v.2`,
  "alert-triangle": "M12 3.5 2.5 20h19zM12 10v4M12 17v.2",
  "arrow-left": "M20 12H5M11 5l-7 7 7 7",
  "check-circle": `${RING}M8 12.5l3 3 5-6`,
  "chevron-down": "M6 9l6 6 6-6",
  "chevron-left": "M15 6l-6 6 6 6",
  "chevron-right": "M9 6l6 6-6 6",
  circle: RING,
  "key-round": "M16 3a5 5 0 1 0 .1 0M12.5 11.5 3 21M6 18l3 3",
  clock: `${RING}M12 7v5l3.5 2`,
  "external-link": "M14 4h6v6M20 4l-9 9M18 14v6H4V6h6",
  "eye-off": "M2 12q10-13 20 0q-10 13-20 0M4 3l16 18",
  "file-text": "M5 3h9l5 5v13H5zM14 3v5h5M9 13h6M9 17h6",
  globe: `${RING}M3 12h18M12 3q-8 9 0 18q8-9 0-18`,
  link: "M9 7H7a5 5 0 0 0 0 10h2M15 7h2a5 5 0 0 1 0 10h-2M8 12h8",
  loader: "M21 12a9 9 0 1 1-6-8.5",
  lock: "M5 11h14v10H5zM8 11V7a4 4 0 0 1 8 0v4",
  newspaper: "M7 3h14v18H5a2 2 0 0 1-2-2v-9h4M7 3v16M11 7h6v3h-6zM11 14h6M11 17.5h4",
  pencil: "M3 21l1.5-5.5L17 3l4 4L8.5 19.5z",
  plus: "M5 12h14M12 5v14",
  "refresh-cw": "M4 11a8 8 0 0 1 15-3l1 1M20 4v5h-5M20 13a8 8 0 0 1-15 3l-1-1M4 20v-5h5",
  send: "M21 3 3 10l7.5 3.5L14 21zM21 3 10.5 13.5",
  "wifi-off": "M2 9q10-8 20 0M6 13q6-5 12 0M9.5 16.5q2.5-2 5 0M12 20v.2M3 3l18 18",
  x: "M6 6l12 12M18 6 6 18",
};

export function setIcon(parent, name) {
  if (!Object.hasOwn(ICONS, name)) throw new Error(`The test host has no icon "${name}"`);
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  svg.setAttribute("class", `svg-icon lucide-${name}`);
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.appendChild(document.createElementNS(svg.namespaceURI, "path")).setAttribute("d", ICONS[name]);
  parent.replaceChildren(svg);
}

export function setTooltip(element, tooltip) {
  element.setAttribute("aria-label", tooltip);
}
