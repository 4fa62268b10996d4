// Links to lines of the workspace's files, and the dialog that shows them.

import { call } from "./api.js";
import { $, fill, h, name, reporting } from "./dom.js";

/** @import {Remark} from "./types.js" */

const viewer = /** @type {HTMLDialogElement} */ ($("viewer"));
const linesAround = 200;

/**
 * A line of a list, with a link to its place in a file.
 * @param {Remark} about
 * @param {HTMLElement} [lead]
 */
export function remark({ file, line, message }, lead) {
  const place = line ? `${file}:${line}` : file;
  return h("li", {}, lead, h("span", { class: "grow" }, message), " ",
    file && h("button", { type: "button", class: "link", "data-key": place, click: reporting(() => view(file, line)) }, name(place)));
}

/**
 * @param {string} file
 * @param {number} line
 */
async function view(file, line) {
  /** @type {{text: string, link: string}} */
  const { text, link } = await call("GET", "source", { file });
  const first = Math.max(1, line - linesAround);
  fill($("viewer-title"), name(file));
  $("viewer-edit").hidden = !link;
  $("viewer-edit").setAttribute("href", `${link}#line=${line || 1}`);
  $("viewer-lines").setAttribute("start", String(first));
  fill($("viewer-lines"), ...text.split("\n").slice(first - 1, line + linesAround)
    .map((content, i) => h("li", { class: first + i === line && "marked" }, content)));
  viewer.showModal();
  viewer.querySelector(".marked")?.scrollIntoView({ block: "center" });
}
$("viewer-close").addEventListener("click", () => viewer.close());
