// The board of all teachers, groups or rooms: a row for each, and a column for each period of the week.

import { fill, h, name } from "./dom.js";
import { viewLink } from "./view.js";
import { lengthOf, opensPart } from "./week.js";

/** @import {Subject} from "./subjects.js" */
/** @import {Problem} from "./types.js" */
/** @import {Entry} from "./week.js" */

/**
 * @typedef {object} Row
 * @property {Subject} subject
 * @property {string} looks differs whenever the row would be drawn otherwise
 * @property {() => Entry[]} entries
 */

export class Overview {
  element = h("div", { class: "overview", keydown: (event) => this.#arrow(event) });
  /** @type {Map<Subject, {looks: string, element: HTMLElement}>} a large board is quick because an edit redraws few rows */
  #drawn = new Map();
  #calendar;

  /**
   * @param {Problem} problem
   * @param {Subject[]} subjects
   */
  constructor({ calendar, events }, subjects) {
    this.#calendar = calendar;
    this.subjects = subjects;
    const { days, starts } = calendar;
    this.element.style.setProperty("--periods", String(starts.length));
    this.element.style.setProperty("--slots", String(days.length * starts.length));
    // The lines between the parts of a day, as the stops of a gradient across it.
    const lines = starts.flatMap((_, period) => (opensPart(calendar, period) ? [`${(100 * period) / starts.length}%`] : []));
    this.element.style.setProperty("--part-lines", ["transparent 0", ...lines.map((at) => `transparent 0 ${at}, var(--accent) 0 calc(${at} + 1px)`), "transparent 0"].join(", "));
    // An event of the usual length gets the same width, however fine the periods are.
    this.element.style.setProperty("--usual", String(events.map(({ length }) => length).sort((a, b) => a - b)[events.length >> 1] ?? 1));
    for (const subject of subjects) {
      this.#drawn.set(subject, { looks: "", element: h("div", { class: "lane-set", "data-subject": subject.id, role: "group", "aria-label": subject.name }) });
    }
    const head = h("div", { class: "lane-set head", "aria-hidden": "true" }, h("div", { class: "who" }),
      ...days.map((day) => h("strong", {}, h("span", {}, name(day)))), ...days.flatMap(() => starts.map((start) => h("small", { title: start }, start))));
    this.element.append(head, ...[...this.#drawn.values()].map(({ element }) => element));
  }

  /** @param {Row[]} rows */
  draw(rows) {
    for (const { subject, looks, entries } of rows) {
      const row = this.#drawn.get(subject);
      if (!row || row.looks === looks) continue;
      row.looks = looks;
      /** @type {number[]} */
      const ends = [];
      const cards = entries().sort((a, b) => a.at.day - b.at.day || a.at.period - b.at.period).map(({ lesson, at, card }) => {
        const start = this.column(at.day, at.period);
        const length = Math.min(lengthOf(lesson, at), this.#calendar.starts.length - at.period);
        const free = ends.findIndex((end) => end <= start);
        const lane = free < 0 ? ends.length : free;
        ends[lane] = start + length;
        card.style.gridArea = `${lane + 1} / ${start} / auto / span ${length}`;
        card.tabIndex = -1;
        return card;
      });
      row.element.style.setProperty("--lanes", String(Math.max(1, ends.length)));
      fill(row.element, h("a", { class: "who", "data-key": `who ${subject.id}`, href: viewLink("timetable", { kind: subject.kind, who: subject.id }) }, name(subject.name)), ...cards);
    }
  }

  /**
   * @param {number} day
   * @param {number} period
   */
  column(day, period) {
    return 2 + day * this.#calendar.starts.length + period;
  }

  /**
   * Only the rows' names are tab stops. The arrow keys go along a row, and from one row to the next.
   * @param {KeyboardEvent} event
   */
  #arrow(event) {
    const from = /** @type {HTMLElement} */ (event.target);
    const row = from.parentElement;
    const stops = [...row?.querySelectorAll(from.matches(".target") ? ".target" : ".who, .card") ?? []];
    const to = {
      ArrowLeft: stops[stops.indexOf(from) - 1],
      ArrowRight: stops[stops.indexOf(from) + 1],
      ArrowUp: row?.previousElementSibling?.querySelector("a"),
      ArrowDown: row?.nextElementSibling?.querySelector("a"),
    }[event.key];
    if (!(to instanceof HTMLElement)) return;
    event.preventDefault();
    to.focus();
  }
}
