// The students' page. It is given the whole published timetable, by the server or, in a static site, inside the page.
// Whose week it shows is in the address, as #actor=ID&resource=ID&event=ID, and the reader's own choice stays in the browser.

import { address, call, repeat } from "./api.js";
import { showDated } from "./dated.js";
import { $, field, fill, h, name, reporting } from "./dom.js";
import { joinWeeks } from "./joined.js";
import { drawEditions, standing } from "./lessons.js";
import { drawSubscription } from "./subscribe.js";
import { language, t, translatePage } from "./words.js";

/** @import {Owner, Published} from "./lessons.js" */

const mostListed = 40;
const mostMine = 30; // as many as one feed may join
const inPage = document.getElementById("published")?.textContent;

/** @type {Published} */
let published;
/** @type {Map<string, Owner>} by key, in order of name */
let owners = new Map();
/** @type {string[]} the keys of the reader's own */
let mine = [];

/** @param {Owner} owner has a key that is also its part of an address */
const keyOf = ({ kind, id }) => String(new URLSearchParams({ [{ room: "resource", section: "event", student: "student", group: "actor", teacher: "actor" }[kind]]: id }));
const titleOf = (/** @type {Owner} */ owner) => owner.name || owner.id;
const chosenKeys = () => [...new URLSearchParams(location.hash.slice(1))].map((pair) => String(new URLSearchParams([pair]))).filter((key) => owners.has(key));

/** Case, accents, vowel signs and the forms of a letter play no part in a search. */
const plain = (/** @type {string} */ text) => text.normalize("NFKD").replace(/[\p{M}\u0640]/gu, "").toLowerCase();

/** @param {string[]} [keys] to keep; without them it reads what was kept */
function keepMine(keys) {
  const place = `orar ${location.pathname} ${published.name}`;
  mine = keys ?? mine;
  try {
    if (keys) localStorage.setItem(place, keys.join("&"));
    else mine = (localStorage.getItem(place) ?? "").split("&").filter((key) => owners.has(key));
  } catch {
    // A browser that keeps nothing still has the choice in its address.
  }
}

function showFound() {
  const words = plain(field("search").value).split(/\s+/).filter(Boolean);
  if (words.length === 0 && chosenKeys().length > 0) return fill($("found"));
  const found = [...owners.values()].filter((owner) => words.every((word) => plain(`${owner.name} ${owner.id}`).includes(word)));
  const typed = plain(field("search").value.trim());
  found.sort((a, b) => Number(plain(titleOf(b)) === typed) - Number(plain(titleOf(a)) === typed));
  const lists = Object.entries({ group: t("Groups"), teacher: t("Teachers"), room: t("Rooms") }).flatMap(([kind, title]) => {
    const listed = found.filter((owner) => (owner.kind === "section" ? "group" : owner.kind) === kind);
    return listed.length === 0 ? [] : [h("h3", {}, title),
      h("ul", { class: "names" }, ...listed.slice(0, mostListed).map((owner) =>
        h("li", {}, h("a", { href: `#${keyOf(owner)}`, "data-key": keyOf(owner), click: () => setTimeout(arrive) }, name(titleOf(owner)))))),
      listed.length > mostListed && h("p", { class: "muted" }, t("And {count} more: type a name to find it.", { count: listed.length - mostListed }))];
  });
  return fill($("found"), ...lists,
    found.length === 0 && h("p", {}, owners.size === 0 ? t("There is no timetable for you yet.") : t("Nothing has that name.")));
}

const showChosenDates = () => showDated(published.feeds && !inPage && chosenKeys().length > 0, chosenKeys().join("&"));

function showChosen() {
  const keys = chosenKeys();
  const chosen = keys.flatMap((key) => owners.get(key) ?? []);
  const own = keys.length > 0 && keys.join("&") === mine.join("&");
  $("to-mine").hidden = mine.length === 0 || own;
  $("to-mine").setAttribute("href", `#${mine.join("&")}`);
  $("chosen").hidden = keys.length === 0;
  document.title = [...chosen.map(titleOf), published.name || t("Timetable")].join(" · ");
  if (keys.length === 0) return;

  fill($("chosen-title"), ...(own ? [t("My timetable")] : chosen.flatMap((owner, i) => [i > 0 && " + ", name(titleOf(owner))])));
  const joined = [...new Set([...mine, ...keys])];
  fill($("choices"), ...(own ? chosen.map(drawOwn) : [joined.length > mine.length && joined.length <= mostMine &&
    h("button", { type: "button", click: () => choose(joined) }, t("Add to my timetable"))]));
  fill($("timetable"), ...drawEditions(published, (edition) => joinWeeks(edition, edition.owners.filter((owner) => keys.includes(keyOf(owner))))));

  showChosenDates();
  $("calendar").hidden = !published.feeds;
  fill($("subscribe"), ...(inPage
    ? chosen.map((owner) => owner.file && drawSubscription(owner.file, chosen.length > 1 ? h("strong", {}, name(titleOf(owner))) : undefined))
    : [drawSubscription(`${address("published.ics")}&${keys.join("&")}`)]));
}

/** @param {Owner} owner one of the reader's own, with the way to take it out */
const drawOwn = (owner) => h("button", {
  type: "button", class: "chip", "aria-label": t("Take out {name}", { name: titleOf(owner) }),
  click: () => choose(mine.filter((key) => key !== keyOf(owner))),
}, name(titleOf(owner)), " ×");

/** @param {string[]} keys become the reader's own, and are shown */
function choose(keys) {
  keepMine(keys);
  location.hash = keys.join("&");
  arrive();
}

/** Shows what the address names, and takes the reader there. */
function arrive() {
  field("search").value = "";
  showFound();
  showChosen();
  $(chosenKeys().length > 0 ? "chosen-title" : "search").focus({ preventScroll: true });
  window.scrollTo(0, 0);
}

/** @param {Published} loaded */
function show(loaded) {
  const first = !published;
  if (JSON.stringify(loaded) === JSON.stringify(published)) return;
  published = loaded;
  const byName = new Intl.Collator(language, { numeric: true }).compare;
  const latest = new Map(published.editions.flatMap((edition) => edition.owners).map((owner) => [keyOf(owner), owner]));
  owners = new Map([...latest].sort(([, a], [, b]) => byName(titleOf(a), titleOf(b))));
  keepMine();
  const self = [...owners.values()].find(({ kind }) => kind === "student"); // under a student's own link there is nothing to choose
  $("finder").hidden = $("choices").hidden = Boolean(self);
  if (self) history.replaceState(null, "", `#${keyOf(self)}`);
  if (first && !location.hash && mine.length > 0) history.replaceState(null, "", `#${mine.join("&")}`);
  fill($("title"), name(published.name || t("Timetable")));
  $("subtitle").textContent = standing(published);
  showFound();
  showChosen();
}

translatePage();
reporting(async () => {
  show(inPage ? JSON.parse(inPage) : await call("GET", "published"));
  $("search").addEventListener("input", showFound);
  $("search").addEventListener("keydown", ({ key }) => key === "Enter" && $("found").querySelector("a")?.click());
  window.addEventListener("hashchange", arrive);
  // Without a connection, what is on the page is still the best that the reader has.
  if (!inPage) await repeat(() => call("GET", "published").then(show).then(showChosenDates, () => {}), 60_000);
})();
