// A teacher's "why was my wish not met?". The server names only what is the teacher's own, and counts the rest.

import { call } from "./api.js";
import { fill, h, name } from "./dom.js";
import { ruleTitles } from "./limits.js";
import { language, t } from "./words.js";

/** @import {Child} from "./dom.js" */
/** @import {Wishes} from "./types.js" */
/** @typedef {{own: {rule: string, message: string}[], wishes: number, rules: number, pins: number}} Redacted */
/** @typedef {{answer: string, conflict: Redacted | null, events: string[], losses: Redacted | null, worse: boolean}} Why */

/** @type {(events: string[], wishes: Wishes) => Child[]} each lesson's name once, after a dot */
const lessonNames = (events, wishes) =>
  [...new Set(wishes.events.filter(({ id }) => events.includes(id)).map((lesson) => lesson.name || lesson.id))].flatMap((lesson) => [" · ", name(lesson)]);

/**
 * The server words a rule in English. Another language gets the kind of rule and its lessons, if the form has that kind.
 * @param {{rule?: string, message: string, events?: string[]}} about
 * @param {Wishes} wishes
 * @returns {Child[]}
 */
export function wording({ rule = "", message, events = [] }, wishes) {
  const title = language !== "en" && { ...ruleTitles, exclude: t("At a time that you did not want") }[rule];
  return title ? [title, ...lessonNames(events, wishes)] : [h("bdi", { lang: "en", dir: "ltr" }, message)];
}

/**
 * Makes the button that asks about a wish, and the place for its answer.
 * @param {number} wish
 * @param {Wishes} wishes
 */
export function offerWhy(wish, wishes) {
  const answer = h("div", { class: "why", "aria-live": "polite" });
  let asking = false;
  async function ask() {
    if (asking) return;
    asking = true;
    fill(answer, h("p", { class: "muted" }, t("Looking for the reason…")));
    try {
      fill(answer, ...drawWhy(await call("POST", "wishes/why", { wish }), wishes));
    } catch (error) {
      fill(answer, h("p", {}, t(error instanceof Error ? error.message : String(error))));
    }
    asking = false;
  }
  return [" ", h("button", { type: "button", class: "chip", click: ask }, t("Why?")), answer];
}

/**
 * @param {Why} why
 * @param {Wishes} wishes
 * @returns {Child[]}
 */
function drawWhy({ answer, conflict, events, losses, worse }, wishes) {
  if (answer === "unknown") return [h("p", {}, t("No reason was found in the time allowed. The timetabler can look for longer."))];
  /** @param {Redacted | null} list */
  const items = (list) => (list === null ? [] : [
    ...list.own.map((rule) => [t("Your own:"), " ", ...wording(rule, wishes)]),
    list.wishes > 0 && [t("Other wishes, which are private: {number}", { number: list.wishes })],
    list.rules > 0 && [t("Rules of the institution or of other people: {number}", { number: list.rules })],
    list.pins > 0 && [t("Lessons that the timetabler has fixed: {number}", { number: list.pins })],
  ].flatMap((parts) => (parts ? [h("li", {}, ...parts)] : [])));
  /** @type {(title: string, list: HTMLElement[]) => Child[]} */
  const section = (title, list) => (list.length > 0 ? [h("p", {}, title), h("ul", {}, ...list)] : []);
  const [obstacles, losers] = [items(conflict), items(losses)];
  const verdict = answer === "impossible" ? t("No timetable can meet this wish in full.")
    : worse ? t("It could be met, but the best way found makes the timetable worse on the whole.")
      : t("It could be met without making the timetable worse on the whole. Tell the timetabler.");
  return [
    h("p", {}, h("strong", {}, verdict)),
    conflict && obstacles.length === 0 && h("p", {}, t("The lessons leave no room for it.")),
    ...section(t("It cannot hold together with:"), obstacles),
    ...section(t("These would be met less well:"), losers),
    events.length > 0 && h("p", { class: "muted" }, t("Your lessons concerned"), ...lessonNames(events, wishes)),
  ];
}
