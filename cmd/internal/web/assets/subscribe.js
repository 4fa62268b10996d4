import { absolute } from "./api.js";
import { copy, h, reporting } from "./dom.js";
import { t } from "./words.js";

/**
 * Draws the ways to have a calendar. One that is opened from a disk has no address to subscribe to.
 * @param {string} feed its address, which may be relative
 * @param {Node} [label]
 */
export function drawSubscription(feed, label) {
  const link = absolute(feed);
  const online = link.startsWith("http");
  return h("div", { class: "row subscription" }, label,
    online && h("a", { class: "button primary", href: link.replace(/^https?/, "webcal") }, t("Subscribe")),
    online && h("button", { type: "button", "data-key": `copy ${feed}`, click: reporting(() => copy(link)) }, t("Copy the calendar link")),
    h("a", { class: "feed", href: feed, download: "timetable.ics" }, t("Download it once")));
}
