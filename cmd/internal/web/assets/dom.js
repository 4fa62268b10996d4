import { rightToLeft, t } from "./words.js";

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Makes an element. Strings become text, never markup. A function is a listener for the event that it is listed under,
 * and an attribute that is false is left out.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number | boolean | ((event: any) => unknown)>} attributes
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

/**
 * Replaces what is in an element. Focus returns to the element with the same data-key, so that redrawing does not
 * lose a keyboard user's place.
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  const key = element.contains(document.activeElement) && document.activeElement?.getAttribute("data-key");
  element.replaceChildren(...children.filter((child) => typeof child === "string" || child instanceof Node));
  if (key) focusKey(element, key);
}

/**
 * @param {Element} within
 * @param {string} key
 */
export function focusKey(within, key) {
  const found = within.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (found instanceof HTMLElement) found.focus({ preventScroll: true });
}

/** @param {string} id */
export const $ = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id of an input, select or text area */
export const field = (id) => /** @type {HTMLInputElement} */ ($(id));

/**
 * A name in a script of either direction, kept from reordering the text around it.
 * @param {string} text
 */
export const name = (text) => h("bdi", {}, text);

/**
 * @param {number} n
 * @param {string} noun
 */
export const count = (n, noun) => `${n.toLocaleString("en-GB")} ${noun}${n === 1 ? "" : "s"}`;

/**
 * Shows a message at the foot of the page, in the page's language, where screen readers announce it too.
 * @param {string} message empty to clear it
 */
export function say(message, bad = false) {
  $("message").textContent = t(message);
  $("message").classList.toggle("bad", bad);
}

/**
 * Wraps a listener so that its failure is shown.
 * @template {unknown[]} A
 * @param {(...args: A) => unknown} action
 * @returns {(...args: A) => Promise<void>}
 */
export function reporting(action) {
  return async (...args) => {
    try {
      await action(...args);
    } catch (error) {
      say(error instanceof Error ? error.message : String(error), true);
    }
  };
}

/**
 * Wires the page's tabs to their panels.
 * @param {(panel: string) => unknown} opening is awaited first, and may return false to stay on the present tab
 * @returns {(panel: string) => Promise<void>} opens a tab
 */
export function tabs(opening) {
  const buttons = [...document.querySelectorAll("nav button")];
  const open = reporting(async (/** @type {string} */ panel) => {
    if ((await opening(panel)) === false) return;
    for (const button of buttons) {
      const own = button.getAttribute("aria-controls") ?? "";
      button.setAttribute("aria-current", String(own === panel));
      $(own).hidden = own !== panel;
    }
  });
  for (const button of buttons) button.addEventListener("click", () => open(button.getAttribute("aria-controls") ?? ""));
  return open;
}

/**
 * Moves the focus between the cells of a week with the arrow keys. Only one cell is a tab stop.
 * @param {KeyboardEvent} event
 * @param {Element} grid whose cells have data-day and data-period
 * @returns {HTMLElement | undefined} the cell moved to
 */
export function arrowThrough(event, grid) {
  const right = rightToLeft ? -1 : 1;
  const step = { ArrowLeft: [-right, 0], ArrowRight: [right, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  const from = event.target;
  if (!step || !(from instanceof HTMLElement) || !from.dataset.day) return undefined;
  event.preventDefault();
  const [day, period] = cellOf(from);
  const to = grid.querySelector(`[data-day="${day + step[0]}"][data-period="${period + step[1]}"]`);
  if (!(to instanceof HTMLElement)) return undefined;
  from.tabIndex = -1;
  to.tabIndex = 0;
  to.focus();
  return to;
}

/** @param {HTMLElement} cell */
export const cellOf = (cell) => [Number(cell.dataset.day), Number(cell.dataset.period)];

/**
 * Copies a link or, where the browser offers no clipboard (plain HTTP beyond loopback), shows it for copying.
 * @param {string} link
 */
export async function copy(link) {
  if (!navigator.clipboard) {
    window.prompt(t("Copy this link:"), link);
    return;
  }
  await navigator.clipboard.writeText(link);
  say("The link is copied.");
}
