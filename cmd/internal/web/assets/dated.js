// A week of real dates with its changes marked, for the timetabler, a teacher or a student.

import { call } from "./api.js";
import { $, fill, h, name, reporting } from "./dom.js";
import { loadStyles } from "./styles.js";
import { dayName, shortDate, t } from "./words.js";

/** @typedef {{date: string, start: string, end: string, actors: string[], resources: string[], teachers: string, groups: string, rooms: string}} Form */
/** @typedef {Form & {event: string, name: string, changes?: string[], planned?: Form, note?: string}} Entry a meeting */
/** @typedef {{date: string, follows?: string, holiday?: boolean, meetings: Entry[], gone: Entry[]}} Day */
/** @typedef {{number: number, previous: string, next: string, days: Day[]}} Week */

/**
 * Says how a meeting differs from the timetable.
 * @param {Entry} entry
 * @param {boolean} gone whether it is shown where it no longer is
 */
export function marksOf(entry, gone = false) {
  const was = entry.planned ?? entry;
  const at = (/** @type {Form} */ form) => `${shortDate(form.date)} ${form.start}`;
  /** @type {Record<string, string>} */
  const words = {
    cancelled: t("Cancelled"),
    extra: t("Extra"),
    moved: gone ? t("Moved to {when}", { when: at(entry) }) : t("Moved from {when}", { when: at(was) }),
    room: t("Now in {room}", { room: entry.rooms }),
    cover: t("Cover: {name}", { name: entry.teachers || entry.groups }),
  };
  return (entry.changes ?? []).map((change) => words[change]);
}

/**
 * @param {Entry} entry
 * @param {boolean} gone
 * @param {((entry: Entry) => unknown) | undefined} choose
 */
function drawMeeting(entry, gone, choose) {
  const form = (gone && entry.planned) || entry;
  const title = h(gone ? "s" : "span", {}, h("span", { class: "time" }, `${form.start}–${form.end}`), " ", h("strong", {}, name(entry.name)));
  const key = `${entry.event} ${(entry.planned ?? entry).date}`;
  return h("li", { class: gone ? "gone" : entry.changes ? "changed" : "" },
    choose && !gone ? h("button", { type: "button", "data-key": key, click: () => choose(entry) }, title) : title,
    h("span", { class: "muted" }, ...[form.teachers, form.groups, form.rooms].filter(Boolean).flatMap((text, i) => [i > 0 && " · ", name(text)])),
    ...marksOf(entry, gone).map((mark) => h("span", { class: "mark" }, mark)),
    entry.note && h("em", {}, name(entry.note)));
}

/**
 * @param {Day} day
 * @param {((entry: Entry) => unknown) | undefined} choose
 */
function drawDay(day, choose) {
  const lines = [
    ...day.gone.map((entry) => ({ start: (entry.planned ?? entry).start, line: drawMeeting(entry, true, choose) })),
    ...day.meetings.map((entry) => ({ start: entry.start, line: drawMeeting(entry, false, choose) })),
  ].sort((a, b) => a.start.localeCompare(b.start));
  return h("div", { class: "date", "data-date": day.date },
    h("h3", {}, shortDate(day.date)),
    day.follows && h("p", { class: "muted" }, t("Timetable of {day}", { day: dayName(day.follows) })),
    day.holiday && h("p", { class: "muted" }, t("Holiday")),
    lines.length > 0 ? h("ul", {}, ...lines.map(({ line }) => line)) : !day.holiday && h("p", { class: "muted" }, t("No lessons")));
}

/**
 * Makes an element show a dated week, with buttons that lead to the others.
 * @param {HTMLElement} element
 * @param {(entry: Entry) => unknown} [choose] makes each meeting a button
 * @returns {(whose?: string, date?: string) => Promise<void>} loads the week again, for a query such as "actor=A" and a
 *   date in it; either stays as it was if it is left out
 */
export function datedWeek(element, choose) {
  const styles = loadStyles("dated.css");
  let [query, date, drawn, asked] = ["", "", "", 0];
  const show = async (whose = query, on = date) => {
    [query, date] = [whose, on];
    const turn = ++asked;
    /** @type {[Week, unknown]} */
    const [week] = await Promise.all([call("GET", "week", new URLSearchParams(`${query}&date=${date}`)), styles]);
    if (turn !== asked || drawn === (drawn = JSON.stringify(week))) return;
    /** @type {(key: string, label: string, to: string) => HTMLElement} */
    const step = (key, label, to) => h("button", { type: "button", disabled: !to, "data-key": key, click: reporting(() => show(query, to)) }, label);
    const dates = week.days.length > 0 ? `${shortDate(week.days[0].date)} – ${shortDate(week.days[week.days.length - 1].date)}` : "";
    fill(element,
      h("div", { class: "row paging" }, step("previous", t("Earlier"), week.previous),
        h("p", { "aria-live": "polite" }, week.number > 0 && h("strong", {}, t("Week {number}", { number: week.number })), " ", h("span", {}, dates)),
        step("next", t("Later"), week.next)),
      h("div", { class: "dated" }, ...week.days.map((day) => drawDay(day, choose))));
  };
  return show;
}

/** @type {ReturnType<typeof datedWeek> | undefined} */
let showOwnWeek;

/**
 * Shows the dated week of a teacher's or a student's page, above the usual one. If it cannot be had, what was there stays.
 * @param {boolean} offered whether there is one to show
 * @param {string} [whose] a query, as for datedWeek
 */
export async function showDated(offered, whose) {
  showOwnWeek ??= offered ? datedWeek($("dated-week")) : undefined;
  if (offered) await showOwnWeek?.(whose).catch(() => {});
  $("dated").hidden = !offered || !$("dated-week").hasChildNodes();
}
