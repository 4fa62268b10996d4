// What the timetable breaks, why there may be none, and the files in which those rules stand.

import { call } from "./api.js";
import { $, field, fill, h, name, reporting } from "./dom.js";

/** @import {Explanation, Remark, Timetable} from "./types.js" */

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

/** @param {Timetable} timetable */
export function showViolations({ violations, more_violations: more }) {
  fill($("violations"),
    ...violations.map((v) => remark(v, h("span", { class: v.hard ? "pill cannot" : "pill rather-not" }, v.hard ? "Hard" : `Costs ${v.cost}`))),
    violations.length === 0 && h("li", {}, "Nothing."),
    more > 0 && h("li", {}, `And ${more} more that cost less.`));
}

export async function explain() {
  field("explain").disabled = true;
  fill($("explanation"), h("p", {}, "Looking…"));
  try {
    /** @type {Explanation} */
    const { status, minimal, reasons, conflict, relax } = await call("POST", "explain");
    /** @type {(title: string, list: Remark[]) => HTMLElement[]} */
    const part = (title, list) => (list.length === 0 ? [] : [h("h3", {}, title), h("ul", { class: "lines" }, ...list.map((r) => remark(r)))]);
    const verdict = { infeasible: "No.", incomplete: "No timetable was found in the time allowed, nor a proof that there is none." }[status];
    fill($("explanation"), h("p", {}, verdict ?? "Yes: a timetable exists that keeps them all, and every pin."),
      ...part("What does not add up", reasons),
      ...part(minimal ? "These cannot all hold; without any one, the rest can" : "These cannot all hold", conflict),
      ...part("Giving these up allows a timetable", relax));
  } catch (error) {
    fill($("explanation"));
    throw error;
  } finally {
    field("explain").disabled = false;
  }
}
