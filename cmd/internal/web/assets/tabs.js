// The tabs of the timetabler's page, in order. A tab shows the panels of its modules one below the other, and is left
// out while it has none. A module is fetched when its tab is first opened, and is a Panel.

/** @import {Live} from "./live.js" */

/**
 * @typedef {object} Panel
 * @property {(element: HTMLElement) => unknown} mount fills the module's element, once; it is already in the page
 * @property {(live: Live, view: URLSearchParams) => unknown} show is called when the tab opens and, while it is open,
 *   whenever the problem, the timetable or the address changes
 */

/** @type {{id: string, title: string, modules: string[]}[]} */
export const tabs = [
  { id: "data", title: "Data", modules: ["data.js"] },

  { id: "rules", title: "Rules", modules: ["rule-forms.js", "rules.js"] },

  { id: "timetable", title: "Timetable", modules: ["board.js"] },

  { id: "people", title: "People", modules: ["people.js", "roll.js"] },

  { id: "versions", title: "Versions", modules: ["versions.js"] },

  { id: "publish", title: "Publish", modules: ["publish.js"] },

  { id: "term", title: "Term", modules: ["term.js"] },

  { id: "downloads", title: "Downloads", modules: ["downloads.js"] },
];
