// The everyday rules, each with a shorter form than that of its kind.

import { data, items, tableOf } from "./workspace.js";

/** @import {Form, Recipe} from "./rule-forms.js" */
/** @import {Column} from "./workspace.js" */

/**
 * @param {(kind: string) => Form} formOf
 * @returns {Recipe[]}
 */
export function readyMade(formOf) {
  /** @type {(kind: string, name: string, label: string, help?: string) => Column} a rule's own column, in other words */
  const column = (kind, name, label, help) =>
    ({ .../** @type {Column} */ (formOf(kind).columns.find((own) => own.name === name)), label, help, minor: false });
  const hours = data.unit > 0 ? "Hours" : "Periods";
  return [
    {
      label: "Not available", kind: "exclude", help: "No lessons at the times that you mark.",
      columns: [column("exclude", "times", "Times")], cells: { who: "people" },
    },
    lunch(),
    {
      label: "Few gaps", kind: "gaps", help: "A gap is a free period between two lessons on one day.",
      columns: [column("gaps", "max", "Gaps at most"), column("gaps", "per", "In each")], cells: { who: "teachers", max: "2", per: "week", penalty: "10" },
    },
    {
      label: "Most hours a day", kind: "hours", help: "Nobody has more than this on one day.",
      columns: [column("hours", "max", `${hours} at most`)], cells: { who: "teachers", max: "6" },
    },
    {
      label: "Most days a week", kind: "days", help: "The lessons fit in this many days, whichever they are.",
      columns: [column("days", "max", "Days at most")], cells: { who: "people", max: "4" },
    },
    {
      label: "Time to travel", kind: "travel", help: "Leaves free periods between lessons in different buildings. Give each room its building under Data.",
      columns: [column("travel", "pause", "Free periods between buildings")], cells: { who: "teachers", pause: "1" },
    },
    {
      label: "On different days", kind: "spread", help: "Keeps the lessons of each course apart.",
      columns: [column("spread", "events", "Courses", "Left empty, it is every course that now has several lessons a week."), column("spread", "min", "Days apart at least")],
      cells: { min: "1", penalty: "50" },
      rules({ events, ...rest }) {
        const courses = events ? items(events) : tableOf("courses").rows.filter(({ cells }) => Number(cells.count) > 1).map(({ key }) => key);
        if (courses.length === 0) throw new Error("No course has several lessons a week.");
        return courses.map((course) => ({ ...rest, events: course }));
      },
    },
  ];
}

/**
 * A floating break is a limit on the hours within a window: one period fewer than it has.
 * @returns {Recipe}
 */
function lunch() {
  const { days, starts, ends } = data.calendar;
  /** @type {(name: string, label: string, times: string[]) => Column} */
  const period = (name, label, times) => ({ name, label, type: "choice", options: times.map((time, i) => ({ value: String(i), label: time || starts[i] })) });
  const noon = ends.findIndex((end) => end > "12:00");
  const first = Math.max(0, Math.min(noon < 0 ? Math.floor(starts.length / 2) - 1 : noon, starts.length - 2));
  return {
    label: "Lunch break", kind: "hours", help: "Everyone has a free period between these times, though not all the same one.",
    columns: [period("from", "Between", starts), period("to", "And", ends), { name: "free", label: "Free periods", type: "number", default: "1" }],
    cells: { who: "groups", from: String(first), to: String(Math.min(first + 1, starts.length - 1)), free: "1" },
    rules({ from, to, free = "1", ...rest }) {
      const busy = Number(to) - Number(from) + 1 - Number(free);
      if (busy < 0 || Number(free) < 1) throw new Error("Choose times that hold at least as many periods as are to be free, and at least one.");
      const day = starts.map((_, i) => Number(i >= Number(from) && i <= Number(to))).join("");
      // Rounded up, since a bound between two whole periods is taken as the stricter.
      const max = data.unit > 0 ? Math.ceil((100 * busy * data.unit) / 60) / 100 : busy;
      return [{ ...rest, max: String(max), times: days.map(() => day).join(",") }];
    },
  };
}
