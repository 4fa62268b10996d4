// The board's search for courses, teachers, groups and rooms.

import { fill, h, name } from "./dom.js";
import { dotted } from "./moves.js";
import { byName, titleOf } from "./subjects.js";
import { viewLink } from "./view.js";
import { when } from "./week.js";

/** @import {Directory} from "./subjects.js" */
/** @import {Placement} from "./types.js" */

const [mostSubjects, mostLessons] = [8, 40];

/** @param {string} text */
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * Returns a search box with its list of results.
 * @param {() => {directory: Directory, placements: Map<string, Placement>}} shown
 */
export function finder(shown) {
  const box = h("input", { type: "search", id: "seek", placeholder: "Find a course or name", "aria-label": "Find a course, person or room", "aria-keyshortcuts": "/", input: list });
  const results = h("ul", { id: "found", class: "lines", hidden: true, click: clear });
  const element = h("div", { class: "finder", keydown: step }, box, results);

  function clear() {
    box.value = "";
    results.hidden = true;
  }

  function list() {
    const { directory: { subjects, problem }, placements } = shown();
    const words = plain(box.value).split(/\s+/).filter(Boolean);
    const matches = (/** @type {string[]} */ ...texts) => words.every((word) => texts.some((text) => plain(text).includes(word)));
    results.hidden = words.length === 0;
    const owners = subjects.filter((subject) => matches(subject.name, subject.id)).slice(0, mostSubjects);
    const lessons = problem.events.filter((lesson) => matches(lesson.name, lesson.id, ...lesson.actor_names)).sort((a, b) => byName(titleOf(a), titleOf(b)));
    /** @type {(href: string, title: string, about: string[]) => HTMLElement} */
    const line = (href, title, about) => h("li", {}, h("a", { href }, h("strong", {}, name(title)), " ", h("span", { class: "muted" }, ...dotted(about))));
    fill(results,
      ...owners.map(({ kind, id, name: title }) => line(viewLink("timetable", { kind, who: id }), title, [kind])),
      ...lessons.slice(0, mostLessons).map((lesson) => {
        const at = placements.get(lesson.id);
        return line(viewLink("timetable", { event: lesson.id }), titleOf(lesson), [...lesson.actor_names.slice(0, 3), at ? when(problem.calendar, lesson, at) : "not placed"]);
      }),
      lessons.length > mostLessons && h("li", { class: "muted" }, `And ${lessons.length - mostLessons} more; add a teacher or a group.`),
      owners.length + lessons.length === 0 && h("li", {}, "Nothing has that name."));
  }

  /** @param {KeyboardEvent} event */
  function step(event) {
    const stops = [box, ...(results.hidden ? [] : results.querySelectorAll("a"))];
    const at = stops.findIndex((stop) => stop === event.target);
    if (event.key === "Enter" && at === 0) stops[1]?.click();
    if (event.key === "Escape") {
      clear();
      box.focus();
    }
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    stops[at + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
  }

  return element;
}
