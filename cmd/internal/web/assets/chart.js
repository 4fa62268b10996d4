// The search's progress: a chart of the best cost over time, and the solver's latest events.

import { $, fill, h } from "./dom.js";

/** @import {State} from "./types.js" */

const [width, height, left, top, bottom] = [300, 120, 46, 8, 100];
let shownLog = "";

/** @param {State} state */
export function drawProgress({ chart, log, seconds, bound, cost }) {
  // Until every event is placed, the cost says little: what is left to mend is charted instead.
  const mending = (chart.at(-1)?.hard ?? 0) > 0;
  const points = chart.filter(({ hard }) => hard > 0 === mending).map((p) => ({ x: p.seconds, y: mending ? p.hard : p.cost }));
  $("chart-title").textContent = mending ? "Left to place or mend" : "Cost";
  const floor = mending || bound > cost ? 0 : bound;
  const room = floor === cost ? "No timetable costs less." : `The cost can fall by at most ${cost - floor}, to ${floor}.`;
  fill($("chart"), points.length > 0 ? plot(points, seconds, floor) : h("p", { class: "muted" }, "Press Start to search for a timetable."),
    ...floor > 0 ? [h("p", { class: "muted", id: "bound" }, room)] : []);
  if (shownLog === JSON.stringify(log)) return;
  shownLog = JSON.stringify(log);
  fill($("log"), ...log.toReversed().map((entry) => h("li", {}, h("span", { class: "muted" }, `${entry.seconds.toFixed(1)} s`), entry.text)));
}

/**
 * @param {{x: number, y: number}[]} points
 * @param {number} now
 * @param {number} floor a proved lower bound, or 0
 */
function plot(points, now, floor) {
  const last = points[points.length - 1];
  const [end, most] = [Math.max(now, last.x, 0.1), Math.max(1, ...points.map((p) => p.y))];
  const across = (/** @type {number} */ x) => left + (x / end) * (width - left - 4);
  const up = (/** @type {number} */ y) => bottom - (y / most) * (bottom - top);
  const steps = points.map((p, i) => (i === 0 ? `M${across(p.x)} ${up(p.y)}` : `H${across(p.x)}V${up(p.y)}`)).join("") + `H${across(end)}`;
  /** @type {(x: number, y: number, text: string) => Element} */
  const label = (x, y, text) => svg("text", { x, y, "text-anchor": "end" }, text);
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `From ${points[0].y} to ${last.y} in ${end.toFixed(1)} seconds` },
    svg("path", { class: "area", d: `${steps}V${bottom}H${across(points[0].x)}Z` }),
    svg("path", { class: "axis", d: `M${left} ${top}V${bottom}H${width - 4}` }),
    svg("path", { class: "line", d: steps }),
    ...floor > 0 ? [svg("path", { class: "axis", "stroke-dasharray": "4 3", d: `M${left} ${up(floor)}H${width - 4}` })] : [],
    label(left - 5, top + 7, most.toLocaleString("en-GB", { notation: "compact" })),
    label(left - 5, bottom, "0"),
    label(width - 4, height - 4, `${end.toFixed(1)} s`));
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Element | string)[]} children
 */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...children);
  return element;
}
