// Whose week can be shown: the teachers, groups and rooms, in the order of their names, and the events of each.

/** @import {Lesson, Placement, Problem} from "./types.js" */
/** @typedef {{kind: string, id: string, name: string, lessons?: Lesson[]}} Subject a room's lessons depend on the timetable */

export const kinds = { teacher: "Teachers", group: "Groups", room: "Rooms" };

/** Orders names as people do: 9A before 10A, and whatever their case or accents. */
export const byName = new Intl.Collator(undefined, { numeric: true, sensitivity: "base" }).compare;

/** @param {Lesson} lesson whose id may be a mere number, as those of FET are, and then means nothing to people */
export const numbered = ({ id }) => /^[\d.]+$/.test(id);

/** @param {Lesson} lesson */
export const titleOf = (lesson) => lesson.name || (numbered(lesson) && lesson.actor_names.join(", ")) || lesson.id;

/** A group is a row of the board if it has at most this many periods for each that the week has. */
const fullestRow = 1.5;

/** A problem, indexed for the board. */
export class Directory {
  /** @param {Problem} problem */
  constructor(problem) {
    this.problem = problem;
    this.lessons = new Map(problem.events.map((lesson) => [lesson.id, lesson]));
    /** @type {Subject[]} */
    this.subjects = [
      ...problem.actors.map(({ kind, id, name, events }) => ({ kind, id, name: name || id, lessons: events.map((e) => problem.events[e]) })),
      ...problem.resources.map(({ id, name }) => ({ kind: "room", id, name: name || id })),
    ].sort((a, b) => byName(a.name, b.name));
  }

  /** @param {string} kind */
  ofKind(kind) {
    return this.subjects.filter((subject) => subject.kind === kind);
  }

  /**
   * The rows of the board of a kind. Of groups they are the largest that fit a row: classes, say, rather than the years
   * above them or their many subgroups.
   * @param {string} kind
   */
  rows(kind) {
    const subjects = this.ofKind(kind);
    if (kind !== "group") return subjects;
    const { days, starts } = this.problem.calendar;
    const periods = (/** @type {Subject} */ { lessons = [] }) => lessons.reduce((sum, { length }) => sum + length, 0);
    const fits = (/** @type {Subject} */ subject) => periods(subject) <= fullestRow * days.length * starts.length;
    /** @type {Map<Lesson, Set<Lesson>[]>} the lessons of the rows that each lesson is in */
    const rowsOf = new Map();
    /** @type {Set<Subject>} */
    const chosen = new Set();
    const size = (/** @type {Subject} */ { lessons = [] }) => lessons.length;
    // One that is too full is a row all the same if it has a lesson that no other row shows.
    for (const subject of [...subjects.filter(fits).sort((a, b) => size(b) - size(a)), ...subjects.toSorted((a, b) => size(a) - size(b))]) {
      const { lessons = [] } = subject;
      const covered = fits(subject)
        ? rowsOf.get(lessons[0])?.some((row) => lessons.every((lesson) => row.has(lesson)))
        : lessons.every((lesson) => rowsOf.has(lesson));
      if (covered) continue;
      chosen.add(subject);
      const row = new Set(lessons);
      for (const lesson of lessons) rowsOf.set(lesson, [...rowsOf.get(lesson) ?? [], row]);
    }
    return subjects.filter((subject) => chosen.has(subject));
  }

  /**
   * Returns a function that gives the lessons of any subject under a timetable.
   * @param {Map<string, Placement>} placements
   * @returns {(subject: Subject) => Lesson[]}
   */
  lessonsUnder(placements) {
    /** @type {Map<string, Lesson[]>} */
    const inRoom = new Map();
    for (const lesson of this.problem.events) {
      for (const room of placements.get(lesson.id)?.resources ?? []) inRoom.get(room)?.push(lesson) ?? inRoom.set(room, [lesson]);
    }
    return (subject) => subject.lessons ?? inRoom.get(subject.id) ?? [];
  }

  /**
   * The week that shows most of some lessons, and least else.
   * @param {Lesson[]} wanted
   * @param {(subject: Subject) => Lesson[]} lessonsOf
   */
  showing(wanted, lessonsOf) {
    const sought = new Set(wanted);
    return this.subjects
      .map((subject) => ({ subject, has: lessonsOf(subject).filter((lesson) => sought.has(lesson)).length, of: lessonsOf(subject).length }))
      .filter(({ has }) => has > 0)
      .sort((a, b) => b.has - a.has || Number(a.subject.kind === "room") - Number(b.subject.kind === "room") || a.of - b.of)[0]?.subject;
  }
}
