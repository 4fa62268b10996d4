// The part of the teacher's form below the week: limits on days and hours, and events that are linked or ordered.

import { $, fill, focusKey, h, name } from "./dom.js";
import { t } from "./words.js";

/** @import {Lesson, Rule} from "./types.js" */

/** @type {Record<string, string>} */
export const ruleTitles = { days: t("Days a week"), hours: t("Hours a day"), linked: t("Back to back"), order: t("In this order") };
const usualPenalty = 10;

/**
 * @param {Rule[]} rules changed in place
 * @param {Lesson[]} lessons
 * @param {() => void} changed
 */
export function drawLimits(rules, lessons, changed) {
  /** @type {Map<string, string>} labels by id; a family's id names all of its events */
  const choices = new Map();
  for (const { id, name: title, family } of lessons) {
    if (family) choices.set(family, t("Every {name}", { name: title ? `${family}: ${title}` : family }));
    choices.set(id, title ? `${id}: ${title}` : id);
  }

  const redraw = () => {
    fill($("limits"), ...rules.map(row), h("div", { class: "row" }, ...Object.entries(ruleTitles).map(([kind, title]) =>
      h("button", { type: "button", click: () => add(kind) }, `+ ${title}`))));
  };
  const edited = () => {
    redraw();
    changed();
  };
  /** @param {string} kind */
  const add = (kind) => {
    rules.push({ key: 0, kind, min: "", max: "", events: [], penalty: usualPenalty });
    redraw();
    focusKey($("limits"), `${rules.length - 1} main`);
  };

  /** @type {(rule: Rule, bound: "min" | "max", label: string, key: string) => HTMLElement} */
  const number = (rule, bound, label, key) => h("label", {}, label, h("input", {
    type: "number", min: 0, step: rule.kind === "days" ? 1 : "any", value: rule[bound], "data-key": key,
    input: (event) => {
      rule[bound] = event.target.value;
      changed();
    },
  }));

  /** @type {(rule: Rule, key: string) => HTMLElement[]} */
  const events = (rule, key) => [
    h(rule.kind === "order" ? "ol" : "ul", { class: "chips" }, ...rule.events.map((id, i) => h("li", {},
      name(choices.get(id) ?? id),
      h("button", { type: "button", "aria-label": t("Take out {name}", { name: id }), click: () => {
        rule.events.splice(i, 1);
        edited();
        focusKey($("limits"), key);
      } }, "×")))),
    h("select", { "aria-label": t("Add a lesson"), "data-key": key, change: (event) => {
      rule.events.push(event.target.value);
      edited();
    } }, h("option", { value: "" }, `${t("Add a lesson")}…`),
    ...[...choices].filter(([id]) => !rule.events.includes(id)).map(([id, label]) => h("option", { value: id }, label))),
  ];

  /** @type {(rule: Rule, i: number) => HTMLElement} */
  const row = (rule, i) => h("fieldset", { class: "row rule" },
    h("legend", {}, ruleTitles[rule.kind]),
    ...(rule.kind === "days" || rule.kind === "hours"
      ? [number(rule, "min", t("At least"), `${i} min`), number(rule, "max", t("At most"), `${i} main`)]
      : events(rule, `${i} main`)),
    drawImportance(rule, changed),
    h("button", { type: "button", class: "quiet", click: () => {
      rules.splice(i, 1);
      edited();
    } }, t("Remove")));

  redraw();
}

/**
 * @param {{penalty: number}} rule changed in place
 * @param {() => void} changed
 */
export function drawImportance(rule, changed) {
  return h("select", { "aria-label": t("How much it matters"), change: (event) => {
    rule.penalty = Number(event.target.value);
    changed();
  } },
  h("option", { value: rule.penalty || usualPenalty }, t("If possible")),
  h("option", { value: 0, selected: rule.penalty === 0 }, t("Without fail")));
}
