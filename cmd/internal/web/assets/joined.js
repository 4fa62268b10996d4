// Several timetables joined into one week on the students' page, with the lessons that clash marked.

/** @import {Edition, Held, Owner} from "./lessons.js" */
/** @import {Calendar, Placement} from "./types.js" */

/**
 * Returns the lessons of some owners. Those of two groups or sections clash if they overlap, unless one owner has both,
 * as a year has its classes' lessons side by side. Teachers and rooms are only looked up, so theirs never clash.
 * @param {Edition} edition
 * @param {Owner[]} owners
 * @returns {Held[]}
 */
export function joinWeeks({ calendar, lessons }, owners) {
  const attended = owners.filter(({ kind }) => kind === "group" || kind === "section").map((owner) => new Set(owner.lessons));
  return [...new Set(owners.flatMap((owner) => owner.lessons))].sort((a, b) => a - b).map((i) => {
    const own = attended.filter((set) => set.has(i));
    const others = own.length === 0 ? [] : attended.filter((set) => !set.has(i)).flatMap((set) => [...set]);
    const clashes = others.filter((other) => !own.some((set) => set.has(other)) && overlap(calendar, lessons[i], lessons[other]));
    return clashes.length > 0 ? { ...lessons[i], clashes: clashes.map((other) => lessons[other].id) } : lessons[i];
  });
}

/**
 * @param {Calendar} calendar
 * @param {Held} a
 * @param {Held} b
 */
function overlap({ starts, ends }, a, b) {
  const [x, y] = [a.at, b.at];
  if (!x || !y || x.day !== y.day || !shareWeek(x, y)) return false;
  if (!a.clock && !b.clock) return x.period < y.period + b.length && y.period < x.period + a.length;
  /** @type {(lesson: Held, at: Placement) => string[]} as HH:MM, which sorts as time does */
  const hours = ({ clock, length }, { period }) => clock?.split("–") ?? [starts[period], ends[period + length - 1]];
  const [[from, to], [otherFrom, otherTo]] = [hours(a, x), hours(b, y)];
  return from < otherTo && otherFrom < to;
}

/**
 * @param {Placement} x
 * @param {Placement} y
 */
function shareWeek(x, y) {
  /** @type {(at: Placement, number: number) => boolean} */
  const meets = ({ week, weeks }, number) => (weeks.length > 0 ? weeks.includes(number) : week !== (number % 2 === 1 ? "even" : "odd"));
  return [1, 2, ...x.weeks, ...y.weeks].some((number) => meets(x, number) && meets(y, number));
}
