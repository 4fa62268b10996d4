// The XML editor: a text area beside a gutter of line numbers, in which lines at fault are marked.

import { $, fill, h } from "./dom.js";
import { t } from "./words.js";

/** @import {Remark} from "./types.js" */

export const area = /** @type {HTMLTextAreaElement} */ ($("xml"));

/** @type {Remark[]} */
let faults = [];

/** Numbers the lines, and lets the area grow with them so that the two never scroll apart. */
function number() {
  const lines = area.value.split("\n");
  area.rows = Math.max(12, lines.length + 1);
  fill($("gutter"), ...lines.map((_, i) => {
    const fault = faults.find(({ line }) => line === i + 1);
    return h("div", fault ? { class: "bad", title: fault.message } : {}, String(i + 1));
  }));
}
area.addEventListener("input", number);

/** @param {string} xml */
export function setText(xml) {
  area.value = xml;
  number();
}

/** @param {Remark[]} found */
export function showFaults(found) {
  faults = found;
  number();
  area.setAttribute("aria-invalid", String(found.length > 0));
  fill($("faults"), ...found.map(({ line, message }) => h("li", {},
    line > 0 && !$("source").hidden && h("button", { type: "button", class: "link", click: () => selectLine(line) }, t("Line {line}", { line })),
    " ", h("bdi", { lang: "en", dir: "ltr" }, message))));
}

/** @param {number} line */
export function selectLine(line) {
  const lines = area.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  area.focus({ preventScroll: true });
  area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  $("gutter").children[line - 1]?.scrollIntoView({ block: "center" });
}
