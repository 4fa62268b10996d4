// The part of the teacher's form for particular dates and weeks.

import { $, fill, focusKey, h } from "./dom.js";
import { drawImportance } from "./limits.js";
import { t } from "./words.js";

/** @import {Away, Calendar} from "./types.js" */

/**
 * @param {Away[]} list changed in place
 * @param {Calendar} calendar
 * @param {() => void} changed
 */
export function drawAway(list, calendar, changed) {
  const inWeeks = new Set(list.filter(({ weeks }) => weeks));

  /** @type {(away: Away, part: "weeks" | "from" | "to" | "hour", label: string, more: Record<string, string | number>) => HTMLElement} */
  const input = (away, part, label, more) => h("label", {}, label, h("input", {
    ...more, value: away[part], dir: "ltr",
    input: (event) => {
      away[part] = event.target.value;
      changed();
    },
  }));

  /** @type {(away: Away, i: number) => HTMLElement} */
  const row = (away, i) => h("fieldset", { class: "row rule" },
    h("legend", {}, t("I am away")),
    ...(inWeeks.has(away)
      ? [input(away, "weeks", t("Weeks"), { size: 7, placeholder: "3, 5-6", "data-key": i })]
      : [input(away, "from", t("First date"), { type: "date", "data-key": i }), input(away, "to", t("Last date"), { type: "date" })]),
    input(away, "hour", t("Hours, if not all day"), { size: 7, placeholder: "8-12" }),
    drawImportance(away, changed),
    h("button", { type: "button", class: "quiet", click: () => {
      list.splice(i, 1);
      redraw();
      changed();
    } }, t("Remove")));

  /** @type {(title: string, weeks: boolean) => HTMLElement} */
  const adder = (title, weeks) => h("button", { type: "button", click: () => {
    const away = { key: 0, weeks: "", from: "", to: "", hour: "", penalty: 0 };
    list.push(away);
    if (weeks) inWeeks.add(away);
    redraw();
    focusKey($("away"), String(list.length - 1));
  } }, `+ ${title}`);

  const redraw = () => fill($("away"), ...list.map(row),
    h("div", { class: "row" }, calendar.on_dates && adder(t("Dates"), false), calendar.weeks > 0 && adder(t("Weeks"), true)));

  $("particular").hidden = !calendar.on_dates && calendar.weeks === 0 && list.length === 0;
  redraw();
}
