// Moving an event by dragging, tapping or keys: the slots become targets, and a drop moves, swaps or makes room.

import { Refusal, call } from "./api.js";
import { judge, makeRoom } from "./choices.js";
import { $, h, name, reporting, say } from "./dom.js";
import { act } from "./live.js";
import { titleOf } from "./subjects.js";
import { daysOf, weeksOf, when } from "./week.js";

/** @import {Directory} from "./subjects.js" */
/** @import {Lesson, Placement, Slot} from "./types.js" */

/**
 * @typedef {object} Surface what the board lends to a move
 * @property {Directory} directory
 * @property {Map<string, Placement>} placements
 * @property {(target: (day: number, period: number) => HTMLElement) => void} lay puts a target over each slot
 * @property {(slot: Slot) => Lesson[]} occupants the other lessons that are shown in a slot, and could be swapped with
 * @property {() => boolean} pinning
 * @property {() => void} ended
 */

const mostReasons = 2;
/** These are in pixels. */
const [dragDistance, scrollMargin, scrollStep] = [6, 24, 30];

/** @type {(slot: Slot, at: Placement) => boolean} */
const isAt = (slot, at) => slot.day === at.day && slot.period === at.period && slot.time?.option === at.time?.option;

/** One event on its way. */
export class Moving {
  /** @type {Map<Element, Slot>} */
  #targets = new Map();
  #over = false;
  #lesson;
  #surface;

  /**
   * @param {Lesson} lesson
   * @param {Surface} surface
   */
  constructor(lesson, surface) {
    this.#lesson = lesson;
    this.#surface = surface;
    this.ready = call("GET", "slots", { event: lesson.id }).then(({ slots }) => {
      if (!this.#over) surface.lay((day, period) => this.#target(slots, day, period));
    }, (error) => {
      this.cancel();
      throw error;
    });
  }

  /**
   * A button that is coloured and labelled by what blocks a slot, or what it would cost.
   * @param {Slot[]} slots
   * @param {number} day
   * @param {number} period
   */
  #target(slots, day, period) {
    const at = this.#surface.placements.get(this.#lesson.id);
    const changesWeek = (/** @type {Slot} */ s) => Number(!!at && s.week !== at.week);
    // A fortnightly event has a slot for either week, and a patterned one may have several. The best is offered or,
    // among equals, one in the weeks that it has.
    /** @type {Slot[]} */
    const [slot = { day, period, week: "all", closed: true, blocker: "rule", blocks: [], change: 0, wishes: [] }] = slots
      .filter((s) => daysOf(s).includes(day) && s.period === period)
      .sort((a, b) => a.blocks.length - b.blocks.length || a.change - b.change || changesWeek(a) - changesWeek(b));
    const { style, label: verdict, reasons } = judge(slot);
    const label = !slot.blocker && at && isAt(slot, at) && at.week === slot.week ? "Here now" : verdict;
    const more = reasons.length > mostReasons ? `; and ${reasons.length - mostReasons} more` : "";
    const why = reasons.length > 0 ? ` (${reasons.slice(0, mostReasons).join("; ")}${more})` : "";
    const weeks = slot.time?.weeks.length || slot.week !== "all" ? `, ${weeksOf({ ...slot, weeks: [] })}` : "";
    const text = `${when(this.#surface.directory.problem.calendar, this.#lesson, slot)}${weeks}: ${label}${why}`;
    const tell = () => say(text);
    /** @type {HTMLElement} */
    const target = h("button", {
      type: "button", class: `slot target ${style}`, "data-day": day, "data-period": period, tabindex: -1, "aria-label": text,
      pointerenter: tell, focus: tell, click: reporting((event) => this.#drop(target, event.detail > 0 ? event : undefined)),
    }, h("span", {}, label, !slot.blocker && slot.week !== "all" && changesWeek(slot) > 0 && `, ${slot.week} weeks`));
    this.#targets.set(target, slot);
    return target;
  }

  /** Puts the focus on the target where the event is, or else on the first. */
  async focus() {
    await this.ready;
    const here = this.#slotAt(this.#surface.placements.get(this.#lesson.id));
    const [target] = [...this.#targets].find(([, slot]) => !here || slot === here) ?? [];
    if (!(target instanceof HTMLElement)) return;
    target.tabIndex = 0;
    target.focus();
  }

  cancel() {
    if (this.#over) return;
    this.#over = true;
    for (const target of this.#targets.keys()) target.remove();
    say("");
    this.#surface.ended();
  }

  /** @param {PointerEvent} release */
  async dropAt(release) {
    await this.ready;
    await this.#drop(document.elementFromPoint(release.clientX, release.clientY)?.closest(".target"), release);
  }

  /**
   * @param {Element | null | undefined} target
   * @param {MouseEvent} [pointer] tells which of several lessons in the slot is meant
   */
  async #drop(target, pointer) {
    const slot = target && this.#targets.get(target);
    if (!slot) return this.cancel();
    const occupants = slot.blocker ? this.#surface.occupants(slot) : [];
    const beneath = pointer && document.elementsFromPoint(pointer.clientX, pointer.clientY).find((element) => element.matches(".card"));
    const partner = occupants.length === 1 ? occupants[0] : occupants.find(({ id }) => id === beneath?.getAttribute("data-event"));
    const [event, pinned] = [this.#lesson.id, this.#surface.pinning()];
    this.cancel();
    // Any part of a long event will do for a swap, though nothing could start there.
    if (partner && await swap(event, partner.id, pinned)) return;
    const start = slot.closed && partner ? this.#slotAt(this.#surface.placements.get(partner.id)) ?? slot : slot;
    const move = { event, day: start.day, period: start.period, week: start.week, option: start.time?.option, pinned };
    if (start.closed) say(target.ariaLabel ?? "", true);
    else await (start.blocker ? makeRoom(this.#surface.directory, this.#lesson, start, move) : act("move", move));
  }

  /** @param {Placement | undefined} at */
  #slotAt(at) {
    return [...this.#targets.values()].find(({ day, period }) => day === at?.day && period === at.period);
  }
}

/**
 * Swaps two events, and reports whether the rules let it.
 * @param {string} event
 * @param {string} other
 * @param {boolean} pinned
 */
async function swap(event, other, pinned) {
  try {
    await act("swap", { event, with: other, pinned });
    return true;
  } catch (error) {
    if (error instanceof Refusal && error.status === 409) return false;
    throw error;
  }
}

/**
 * Scrolls the board while a drag is near its sides, since the slot sought may be out of sight.
 * @param {PointerEvent} pointer
 */
function scrollTowards({ clientX }) {
  const { left, right } = $("grid").getBoundingClientRect();
  $("grid").scrollLeft += (Number(clientX > right - scrollMargin) - Number(clientX < left + scrollMargin)) * scrollStep;
}

/**
 * Follows a press on a card, which is a drag once the pointer has gone some way.
 * @param {PointerEvent} press
 * @param {Lesson} lesson
 * @param {() => Moving} begin
 * @returns {Promise<void>} settles when the pointer is released
 */
export function drag(press, lesson, begin) {
  const listening = new AbortController();
  const { signal } = listening;
  const ghost = h("div", { class: "ghost" }, name(titleOf(lesson)));
  /** @type {Moving | undefined} */
  let moving;
  document.addEventListener("pointermove", (event) => {
    if (!moving && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < dragDistance) return;
    if (!moving) document.body.append(ghost);
    moving ??= begin();
    ghost.style.translate = `${event.clientX + 12}px ${event.clientY + 12}px`;
    scrollTowards(event);
  }, { signal });
  return new Promise((released) => {
    const release = reporting(async (/** @type {PointerEvent} */ event) => {
      listening.abort();
      ghost.remove();
      released();
      await (event.type === "pointerup" ? moving?.dropAt(event) : moving?.cancel());
    });
    document.addEventListener("pointerup", release, { signal });
    document.addEventListener("pointercancel", release, { signal });
  });
}
