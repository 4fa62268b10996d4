// The timetabler's grid: whose week is shown, the selected event, and moving it by dragging, tapping or keys.

import { call } from "./api.js";
import { $, arrowThrough, cellOf, count, field, fill, focusKey, h, name, reporting, say } from "./dom.js";
import { drawProgress } from "./chart.js";
import { act, watch } from "./live.js";
import { loadSettings, searchSettings } from "./search.js";
import { drawCard, drawWeek, when } from "./week.js";

/** @import {Calendar, Lesson, Placement, Problem, Slot, Timetable} from "./types.js" */

const mostUnplacedShown = 60;
const mostReasons = 2;
const mostEventsAtFirst = 40;
const dragDistance = 6;

/** @type {Board} */
let board;

/** @param {HTMLElement} element */
export async function mount(element) {
  fill(element, h("div", { class: "columns" },
    h("section", { class: "panel", "aria-label": "Timetable" },
      h("div", { class: "row tools" },
        h("select", { id: "kind", "aria-label": "Show the timetable of a" }),
        h("select", { id: "subject", "aria-label": "Whose timetable" }),
        h("label", {}, h("input", { type: "checkbox", id: "pin-moved", checked: true }), " Pin what I move")),
      h("div", { id: "grid", class: "scroll" })),
    h("div", {},
      h("section", { id: "selected", class: "panel", "aria-label": "Selected event", hidden: true }),
      h("section", { class: "panel" }, h("h2", { id: "chart-title" }), h("div", { id: "chart" }), h("ol", { id: "log", "aria-label": "Solver events", tabindex: 0 })),
      h("section", { id: "waiting", class: "panel", hidden: true }, h("h2", { id: "waiting-title" }), h("div", { id: "unplaced" })),
      searchSettings)));
  board = new Board(act);
  watch(({ state }) => drawProgress(state));
  await loadSettings();
}

/** @param {import("./live.js").Live} live */
export const show = ({ problem, timetable }) => board.show(problem, timetable);

class Board {
  /** @type {Problem | undefined} */
  #problem;
  /** @type {Map<string, Placement>} */
  #placements = new Map();
  /** @type {Set<string>} events in a broken hard rule */
  #broken = new Set();
  /** @type {Lesson | undefined} */
  #selected;
  /** @type {Promise<Map<HTMLElement, Slot>> | undefined} the slots on offer, while an event is being moved */
  #moving;
  /** A card that is redrawn between a press and its release gets no click. */
  #pressed = false;
  #act;

  /** @param {(route: string, body: Record<string, unknown>) => Promise<void>} act asks the server for a change */
  constructor(act) {
    this.#act = reporting(act);
    $("kind").addEventListener("change", () => this.#listSubjects());
    for (const id of ["kind", "subject"]) $(id).addEventListener("change", () => this.#stopMoving());
    $("grid").addEventListener("keydown", (event) => arrowThrough(event, $("grid")));
    document.addEventListener("keydown", (event) => event.key === "Escape" && this.#moving && this.#stopMoving());
  }

  /**
   * @param {Problem} problem
   * @param {Timetable} timetable
   */
  show(problem, timetable) {
    this.#placements = new Map(Object.entries(timetable.placements));
    this.#broken = new Set(timetable.violations.flatMap(({ hard, events }) => (hard ? events : [])));
    if (problem !== this.#problem) {
      this.#problem = problem;
      this.#selected = problem.events.find(({ id }) => id === this.#selected?.id);
      const kinds = { teacher: "Teacher", group: "Group", room: "Room" };
      offer("kind", Object.entries(kinds).filter(([kind]) => this.#subjects(kind).length > 0));
      this.#listSubjects();
    }
    if (!this.#moving && !this.#pressed) this.#draw();
  }

  /**
   * @param {string} kind
   * @returns {{id: string, name: string, events?: number[]}[]}
   */
  #subjects(kind) {
    const { actors = [], resources = [] } = this.#problem ?? {};
    return kind === "room" ? resources : actors.filter((actor) => actor.kind === kind);
  }

  #listSubjects() {
    const subjects = this.#subjects(field("kind").value);
    // The first group is often the whole university, which makes a poor first sight.
    const opening = subjects.find(({ events = [] }) => events.length <= mostEventsAtFirst);
    offer("subject", subjects.map((subject) => [subject.id, subject.name || subject.id]), opening?.id);
  }

  #draw() {
    if (!this.#problem) return;
    const { calendar, events, actors } = this.#problem;
    const subject = field("subject").value;
    const lessons = field("kind").value === "room"
      ? events.filter(({ id }) => this.#placements.get(id)?.resources.includes(subject))
      : actors.find(({ id }) => id === subject)?.events.map((e) => events[e]) ?? events;
    fill($("grid"), drawWeek(calendar, lessons.flatMap((lesson) => {
      const at = this.#placements.get(lesson.id);
      return at ? [{ lesson, at, card: this.#card(calendar, lesson) }] : [];
    })));

    // The subject's own come first, so that any event can be reached however long the list is.
    const unplaced = [...new Set([...lessons, ...events])].filter(({ id }) => !this.#placements.has(id));
    $("waiting").hidden = unplaced.length === 0;
    $("waiting-title").textContent = `${count(unplaced.length, "event")} not placed`;
    fill($("unplaced"), ...unplaced.slice(0, mostUnplacedShown).map((lesson) => this.#card(calendar, lesson)));
    this.#drawSelected();
  }

  /**
   * @param {Calendar} calendar
   * @param {Lesson} lesson
   */
  #card(calendar, lesson) {
    const card = drawCard("button", calendar, lesson, this.#placements.get(lesson.id));
    card.dataset.key = lesson.id;
    card.setAttribute("aria-pressed", String(lesson === this.#selected));
    card.classList.toggle("broken", this.#broken.has(lesson.id));
    card.addEventListener("click", () => {
      this.#selected = lesson === this.#selected ? undefined : lesson;
      this.#stopMoving();
      focusKey($("selected"), "move");
    });
    card.addEventListener("pointerdown", (event) => {
      if (event.pointerType !== "touch" && event.button === 0) this.#drag(event, card, lesson);
    });
    return card;
  }

  #drawSelected() {
    const lesson = this.#selected;
    $("selected").hidden = !lesson;
    if (!lesson || !this.#problem) return;
    const at = this.#placements.get(lesson.id);
    /** @type {(key: string, label: string, click: () => unknown) => HTMLElement} */
    const button = (key, label, click) => h("button", { type: "button", "data-key": key, click }, label);
    fill($("selected"),
      h("h2", {}, name(lesson.name || lesson.id)),
      h("p", {}, at ? when(this.#problem.calendar, lesson, at) : "Not placed", at?.pinned && ", pinned"),
      h("p", { class: "muted" }, ...[lesson.id, ...lesson.actor_names, ...(at?.resources ?? [])].flatMap((text, i) => [i > 0 && " · ", name(text)])),
      h("div", { class: "row" },
        this.#moving ? button("move", "Cancel", () => this.#stopMoving()) : button("move", "Move", reporting(() => this.#chooseSlot(lesson))),
        at && button("pin", at.pinned ? "Unpin" : "Pin", () => this.#act("pin", { event: lesson.id, pinned: !at.pinned })),
        at && button("unplace", "Take out", () => this.#act("unplace", { event: lesson.id }))));
  }

  /**
   * Moving without a drag: the slots become buttons.
   * @param {Lesson} lesson
   */
  async #chooseSlot(lesson) {
    const [first] = (await this.#startMoving(lesson)).keys();
    if (!first) return;
    first.tabIndex = 0;
    first.focus();
  }

  /** @param {Lesson} lesson */
  #startMoving(lesson) {
    this.#selected = lesson;
    /** @type {Promise<Map<HTMLElement, Slot>>} */
    const moving = call("GET", "slots", { event: lesson.id })
      .then(({ slots }) => (moving === this.#moving ? this.#colour(lesson, slots) : new Map()));
    this.#moving = moving;
    this.#drawSelected();
    return this.#moving;
  }

  #stopMoving() {
    if (this.#moving) say("");
    this.#moving = undefined;
    this.#draw();
  }

  /**
   * Lays a button over each slot, coloured and labelled by what blocks it or what it would cost.
   * @param {Lesson} lesson
   * @param {Slot[]} slots
   */
  #colour(lesson, slots) {
    const { calendar } = /** @type {Problem} */ (this.#problem);
    /** @type {Map<HTMLElement, Slot>} */
    const offered = new Map();
    for (const cell of /** @type {NodeListOf<HTMLElement>} */ ($("grid").querySelectorAll("div.slot"))) {
      const [day, period] = cellOf(cell);
      // A fortnightly event has a slot for either week; the better one is offered.
      const [slot] = slots.filter((s) => s.day === day && s.period === period)
        .sort((a, b) => a.blocks.length - b.blocks.length || a.change - b.change);
      const { style, label, reasons } = judge(slot);
      const more = reasons.length > mostReasons ? `; and ${reasons.length - mostReasons} more` : "";
      const why = reasons.length > 0 ? ` (${reasons.slice(0, mostReasons).join("; ")}${more})` : "";
      const text = `${when(calendar, lesson, { day, period })}: ${label}${why}`;
      const tell = () => say(text);
      const target = h("button", {
        type: "button", class: `slot target ${style}`, "data-day": day, "data-period": period, tabindex: -1, "aria-label": text,
        pointerenter: tell, focus: tell, click: () => this.#drop(lesson, slot),
      }, h("span", {}, label));
      target.style.gridRow = cell.style.gridRow;
      cell.replaceWith(target);
      offered.set(target, slot);
    }
    return offered;
  }

  /**
   * @param {Lesson} lesson
   * @param {Slot | undefined} slot
   */
  async #drop(lesson, slot) {
    this.#stopMoving();
    if (!slot) return;
    const { day, period, week } = slot;
    await this.#act("move", { event: lesson.id, day, period, week, pinned: field("pin-moved").checked });
    focusKey($("grid"), lesson.id);
  }

  /**
   * @param {PointerEvent} press
   * @param {HTMLElement} card
   * @param {Lesson} lesson
   */
  #drag(press, card, lesson) {
    const listening = new AbortController();
    const { signal } = listening;
    /** @type {HTMLElement | undefined} */
    let ghost;
    this.#pressed = true;
    document.addEventListener("pointermove", reporting(async (event) => {
      if (!ghost && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < dragDistance) return;
      const starting = !ghost;
      ghost ??= document.body.appendChild(h("div", { class: "ghost" }, name(lesson.name || lesson.id)));
      ghost.style.translate = `${event.clientX + 12}px ${event.clientY + 12}px`;
      card.classList.add("lifted");
      if (starting) await this.#startMoving(lesson);
    }), { signal });
    const release = reporting(async (/** @type {PointerEvent} */ event) => {
      listening.abort();
      this.#pressed = false;
      if (!ghost) return;
      ghost.remove();
      const offered = await this.#moving?.catch(() => undefined);
      const target = event.type === "pointerup" && document.elementFromPoint(event.clientX, event.clientY)?.closest(".target");
      await this.#drop(lesson, target instanceof HTMLElement ? offered?.get(target) : undefined);
    });
    document.addEventListener("pointerup", release, { signal });
    document.addEventListener("pointercancel", release, { signal });
  }
}

/** @param {Slot | undefined} slot */
function judge(slot) {
  if (!slot || slot.blocker === "rule") return { style: "barred", label: "Ruled out", reasons: slot?.blocks ?? [] };
  if (slot.blocker === "actor") return { style: "clash", label: "Clash", reasons: slot.blocks };
  if (slot.blocker === "resource") return { style: "no-room", label: "No room", reasons: slot.blocks };
  if (slot.change > 0) return { style: "rather-not", label: `Costs ${slot.change}`, reasons: slot.wishes };
  return { style: "can", label: slot.change < 0 ? `Saves ${-slot.change}` : "Free", reasons: slot.wishes };
}

/**
 * Fills a list of choices, and keeps the one chosen if it is still there.
 * @param {string} id
 * @param {string[][]} options values with their labels
 * @param {string} [otherwise]
 */
function offer(id, options, otherwise) {
  const chosen = options.some(([value]) => value === field(id).value) ? field(id).value : otherwise;
  fill($(id), ...options.map(([value, label]) => h("option", { value, selected: value === chosen }, label)));
}
