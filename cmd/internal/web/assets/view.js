// What the page shows is kept in its address, as #TAB?NAME=VALUE, so that reloading, Back and bookmarks all work.

/** @typedef {Record<string, string | number | undefined>} Values an empty value is left out of the address */

/** @type {Map<string, string>} the latest address of each tab, to which its link leads back */
const latest = new Map();

/** The tab that the address names, or "", and its values. */
export function currentView() {
  const [tab, query = ""] = location.hash.slice(1).split("?");
  if (tab) latest.set(tab, location.hash);
  return { tab, values: new URLSearchParams(query) };
}

/**
 * The address of a view, for a link.
 * @param {string} tab
 * @param {Values} [values] without them, the tab is as it was left
 */
export function viewLink(tab, values) {
  if (!values) return latest.get(tab) ?? `#${tab}`;
  const query = String(new URLSearchParams(Object.entries(values).flatMap(([key, value]) => (value === undefined || value === "" ? [] : [[key, String(value)]]))));
  return query ? `#${tab}?${query}` : `#${tab}`;
}

/**
 * Opens a view, as following a link to it would.
 * @param {string} tab
 * @param {Values} [values]
 */
export function go(tab, values) {
  location.hash = viewLink(tab, values);
}

/**
 * Notes a change that the open tab has already drawn, such as a filter. It adds no step for Back.
 * @param {Values} changed
 */
export function remember(changed) {
  const { tab, values } = currentView();
  history.replaceState(null, "", viewLink(tab, { ...Object.fromEntries(values), ...changed }));
  currentView();
}
