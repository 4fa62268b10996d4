// The words of the teachers' and students' pages. The scripts and pages are written in English, and each words-XX.js
// gives those texts in one language. The timetabler's page, whose root has no data-translated, stays in English.

/** @type {Record<string, {name: string, load?: () => Promise<{default: Record<string, string>}>}>} */
const languages = {
  en: { name: "English" },
  ro: { name: "Română", load: () => import("./words-ro.js") },
  es: { name: "Español", load: () => import("./words-es.js") },
  fr: { name: "Français", load: () => import("./words-fr.js") },
  de: { name: "Deutsch", load: () => import("./words-de.js") },
  pt: { name: "Português", load: () => import("./words-pt.js") },
  ar: { name: "العربية", load: () => import("./words-ar.js") },
};

const root = document.documentElement;
const wanted = root.hasAttribute("data-translated") ? [new URLSearchParams(location.search).get("lang") ?? "", ...navigator.languages] : [];

/** The first that there is of the address's lang and the browser's languages. */
export const language = wanted.map((tag) => tag.split("-")[0].toLowerCase()).find((code) => Object.hasOwn(languages, code)) ?? "en";
export const rightToLeft = language === "ar";

const catalogue = (await languages[language].load?.())?.default ?? {};
const locale = language === "en" ? "en-GB" : `${language}-u-nu-latn`; // clock times have Latin digits, so dates do too

/**
 * Gives an English text in the page's language, with each {name} in it filled in. One that the catalogue lacks stays.
 * @param {string} text
 * @param {Record<string, string | number>} values
 */
export function t(text, values = {}) {
  const translated = Object.hasOwn(catalogue, text) ? catalogue[text] : text;
  return translated.replace(/\{(\w+)\}/g, (whole, key) => (Object.hasOwn(values, key) ? String(values[key]) : whole));
}

/** @param {string} date year first */
export const longDate = (date) => new Date(date).toLocaleDateString(locale, { dateStyle: "long", timeZone: "UTC" });

/** @param {string} date year first */
export const shortDate = (date) => new Date(date).toLocaleDateString(locale, { weekday: "short", day: "numeric", month: "short", timeZone: "UTC" });

const weekdays = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/**
 * Translates the name of a day if it is an English weekday, or the start of one. Any other is the institution's own.
 * @param {string} title
 */
export function dayName(title) {
  const day = weekdays.findIndex((weekday) => title.length > 2 && weekday.startsWith(title.toLowerCase()));
  if (day < 0 || language === "en") return title;
  const text = new Date(Date.UTC(2024, 0, 1 + day)).toLocaleDateString(locale, { weekday: "long", timeZone: "UTC" }); // from a Monday
  return text[0].toUpperCase() + text.slice(1).replace("-feira", "");
}

/** Translates what the page's HTML says, before anything of the user's is in it, and fills its choice of language. */
export function translatePage() {
  [root.lang, root.dir] = [language === "en" ? locale : language, rightToLeft ? "rtl" : "ltr"];
  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let node; (node = texts.nextNode());) {
    const text = node.nodeValue?.trim() ?? "";
    if (Object.hasOwn(catalogue, text)) node.nodeValue = node.nodeValue?.replace(text, t(text)) ?? "";
  }
  for (const element of document.querySelectorAll("[aria-label]")) element.ariaLabel = t(element.ariaLabel ?? "");

  const choice = /** @type {HTMLSelectElement} */ (document.getElementById("language"));
  for (const [code, { name }] of Object.entries(languages)) choice.add(Object.assign(new Option(name, code, false, code === language), { lang: code }));
  choice.addEventListener("change", () => {
    const address = new URL(location.href);
    address.searchParams.set("lang", choice.value);
    choice.value = language; // in case the reader stays, for the sake of unsaved changes
    location.assign(address);
  });
  if (language !== "en") document.getElementById("translated")?.removeAttribute("hidden");
}
