import { h } from "./dom.js";

/**
 * Loads a style sheet that stands beside the scripts, for a module that has styles of its own.
 * @param {string} file
 */
export function loadStyles(file) {
  return new Promise((done) => {
    document.head.append(h("link", { rel: "stylesheet", href: new URL(file, import.meta.url).href, load: done, error: done }));
  });
}
