// Lists of what has moved, or would.

import { h, name } from "./dom.js";
import { titleOf } from "./subjects.js";
import { viewLink } from "./view.js";
import { weeksOf, when } from "./week.js";

/** @import {Directory} from "./subjects.js" */
/** @import {Lesson, Move, Placement} from "./types.js" */

/** @param {string[]} texts */
export const dotted = (texts) => texts.filter(Boolean).flatMap((text, i) => [i > 0 && " · ", name(text)]);

/**
 * A line that says where an event was and where it goes. It leaves out rooms and weeks that stay the same.
 * @param {Directory} directory
 * @param {Move} move
 * @param {boolean} linked whether its name leads to the event
 */
export function moveLine({ lessons, problem }, { event, from, to }, linked) {
  const lesson = lessons.get(event);
  if (!lesson) return undefined;
  /** @type {((at: Placement) => string)[]} */
  const aspects = [(at) => when(problem.calendar, lesson, at), weeksOf, (at) => at.resources.join(", ")];
  const shown = aspects.filter((aspect, i) => i === 0 || !from || !to || aspect(from) !== aspect(to));
  const place = (/** @type {Placement | null} */ at) => h("span", {}, ...dotted(at ? shown.map((aspect) => aspect(at)) : ["not placed"]));
  const people = lesson.actor_names.length > 4 ? [...lesson.actor_names.slice(0, 3), `and ${lesson.actor_names.length - 3} more`] : lesson.actor_names;
  return h("li", {},
    h("div", {}, linked ? lessonLink(lesson) : h("strong", {}, name(titleOf(lesson))), " ", h("span", { class: "muted" }, ...dotted(people))),
    h("div", { class: "journey" }, place(from), h("span", { role: "img", "aria-label": "to" }, " → "), place(to)));
}

/** @param {Lesson} lesson */
const lessonLink = (lesson) => h("a", { href: viewLink("timetable", { event: lesson.id }), "data-key": `to ${lesson.id}` }, name(titleOf(lesson)));

/**
 * The address of the week that shows some events, with those marked.
 * @param {string[]} events
 */
export const markedLink = (events) => viewLink("timetable", { marked: events.slice(0, 60).join(",") });

/** @param {number} change in cost */
export function priced(change) {
  const amount = Math.abs(change).toLocaleString("en-GB");
  return change === 0 ? "Free" : `${change > 0 ? "Costs" : "Saves"} ${amount}`;
}
