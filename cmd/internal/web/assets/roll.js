// Students with requests of their own: a section's class list, and the People tab's search for one.

import { absolute, call } from "./api.js";
import { copy, fill, h, name, reporting, say } from "./dom.js";

/** @typedef {{id: string, name: string, link: string}} Student */
/** @typedef {{students: Student[], more: number, limit: number | null}} Roll */

/** @param {Student} student */
const timetableLink = ({ id, name: full, link }) => h("a", { class: "grow", href: link, target: "_blank" }, name(full ? `${full} (${id})` : id));

/**
 * A class list that is fetched when it is opened.
 * @param {string} event
 * @param {number} enrolled
 */
export function classList(event, enrolled) {
  const list = h("ul", { class: "moves" });
  const load = reporting(async () => {
    /** @type {Roll} */
    const { students, limit } = await call("GET", "students", { event });
    fill(list, limit !== null && h("li", { class: "muted" }, `The limit is ${limit}.`), ...students.map((student) => h("li", {}, timetableLink(student))));
  });
  return h("details", { id: "class-list", toggle: load }, h("summary", { "data-key": "class list" }, `Class list: ${enrolled} enrolled`), list);
}

const box = h("input", { id: "find-student", type: "search", placeholder: "Find a student", "aria-label": "Find a student", input: reporting(show) });
const found = h("ul", { id: "students", class: "lines" });
const panel = h("section", { class: "panel", hidden: true }, h("h2", {}, "Students"),
  h("p", { class: "muted" }, "Each has a link to their own timetable and calendar. To mail them all, run orar links with --each-student."),
  h("div", { class: "row tools" }, box), found);

/** @param {HTMLElement} element */
export function mount(element) {
  fill(element, panel);
}

export async function show() {
  const sought = () => /** @type {HTMLInputElement} */ (box).value;
  const q = sought();
  /** @type {Roll} */
  const { students, more } = await call("GET", "students", { q });
  if (q !== sought()) return;
  panel.hidden = q === "" && students.length === 0;
  fill(found, ...students.map(row), students.length === 0 && h("li", {}, "Nobody."), more > 0 && h("li", {}, `And ${more} more; find them by name or id.`));
}

/** @param {Student} student */
function row(student) {
  const who = student.name || student.id;
  /** @type {(label: string, action: () => unknown) => HTMLElement} */
  const button = (label, action) => h("button", {
    type: "button", class: "quiet", "aria-label": `${label}: ${who}`, "data-key": `${label} ${student.id}`, click: reporting(action),
  }, label);
  return h("li", {}, timetableLink(student), h("span", { class: "row" },
    button("Copy link", () => copy(absolute(student.link))),
    button("Revoke", async () => {
      if (!window.confirm(`The link and the calendar of ${who} will stop working, and new ones will take their place.`)) return;
      await call("POST", "revoke", { student: student.id });
      await show();
      say(`${who} has a new link.`);
    })));
}
