// The published week, as teachers and students see it.

import { h, name } from "./dom.js";
import { drawCard, drawWeek } from "./week.js";
import { dayName, longDate, t } from "./words.js";

/** @import {Calendar, Lesson, Placement} from "./types.js" */

/** @typedef {Lesson & {at: Placement | null, clock?: string}} Held */
/** @typedef {{id: string, name: string, kind: "group" | "teacher" | "room" | "section" | "student", lessons: number[], file?: string}} Owner of a timetable */
/** @typedef {{since: string, calendar: Calendar, lessons: Held[], owners: Owner[]}} Edition since is empty in the first */
/** @typedef {{name: string, published: string, feeds: boolean, editions: Edition[]}} Published */

/** @param {Calendar} calendar */
export const withDayNames = (calendar) => ({ ...calendar, days: calendar.days.map(dayName) });

/** @param {Published} published */
export const standing = ({ published }) =>
  (published ? t("Published on {date}", { date: longDate(published) }) : t("This is a draft, and may still change."));

/**
 * Draws the week that holds today, and each that is published from a later date and differs.
 * @param {Published} published
 * @param {(edition: Edition) => Held[]} choose
 */
export function drawEditions({ editions }, choose) {
  const now = new Date();
  const today = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  const weeks = editions.slice(editions.findLastIndex(({ since }) => since <= today))
    .map((edition) => ({ ...edition, lessons: choose(edition) }))
    .filter((week, i, all) => i === 0 || JSON.stringify([week.calendar, week.lessons]) !== JSON.stringify([all[i - 1].calendar, all[i - 1].lessons]));
  return weeks.flatMap(({ since, calendar, lessons }, i) => [
    weeks.length > 1 && h("h3", { class: "since" },
      i === 0 ? t("Before {date}", { date: longDate(weeks[1].since) }) : t("From {date}", { date: longDate(since) })),
    ...drawLessons(withDayNames(calendar), lessons),
  ]);
}

/**
 * @param {Calendar} calendar
 * @param {Held[]} lessons
 */
function drawLessons(calendar, lessons) {
  const entries = lessons.flatMap((lesson) => (lesson.at ? [{ lesson, at: lesson.at, card: drawCard("div", calendar, lesson, lesson.at) }] : []));
  if (entries.length === 0) return [h("p", {}, t("There is no timetable for you yet."))];
  const left = lessons.filter(({ at }) => !at);
  return [
    h("div", { class: "scroll agenda", tabindex: 0, role: "group", "aria-label": t("Timetable") }, drawWeek(calendar, entries)),
    left.length > 0 && h("p", {}, t("Not placed yet:"), ...left.flatMap((lesson, i) => [i > 0 ? ", " : " ", name(lesson.name || lesson.id)])),
  ];
}
