// The Publish tab: what publishing the draft would change and for whom, the students' link, and whether wishes are open.

import { absolute, address, call } from "./api.js";
import { copy, count, fill, h, name, reporting, say } from "./dom.js";
import { loadStyles } from "./styles.js";
import { viewLink } from "./view.js";
import { longDate } from "./words.js";

/** @import {Live} from "./live.js" */

/** @typedef {{day: string, start: string, week: string, resources: string[]}} Place */
/** @typedef {{event: string, name: string, from: Place | null, to: Place | null, also: string[]}} Change */
/** @typedef {{actor: string, name: string, events: string[]}} Affected */
/** @typedef {{changes: Change[], affected: Affected[], dates_differ: boolean, first: boolean, unplaced: number, hard: number, unmet: number, revision: number} & Dated} Proposal */
/** @typedef {{dated_changes?: {faults: {message: string}[]}}} Dated what would be wrong with changes.xml */
/**
 * @typedef {object} Publication
 * @property {{number: number, time: string, since: string}[]} publications
 * @property {string} student_link
 * @property {boolean} wishes_open
 * @property {{id: string, name: string}[]} late
 * @property {string} first_date
 * @property {string} last_date
 * @property {string} fault
 */

const [standing, preview, students, wishes] = [h("div"), h("div", { id: "preview" }), h("div"), h("div")];
const since = h("input", { type: "date", id: "since" });
const changeover = h("div", { id: "changeover", role: "status" });
const heading = h("h2", { tabindex: -1 }, "Publish the draft");
/** @type {Live} */
let live;
let asked = 0;

/** @param {HTMLElement} element */
export async function mount(element) {
  await loadStyles("publish.css");
  since.addEventListener("change", warnOfChangeover);
  fill(element, h("div", { id: "publishing" },
    h("section", { class: "panel" }, heading, standing, preview),
    h("div", {},
      h("section", { class: "panel" }, h("h2", {}, "The students’ page"), students),
      h("section", { class: "panel" }, h("h2", {}, "Wishes"), wishes))));
}

/** @param {Live} now */
export async function show(now) {
  live = now;
  const turn = ++asked;
  /** @type {[Publication, Proposal | string]} */
  const [publication, proposal] = await Promise.all([call("GET", "publication"),
    now.state.search === "running" ? "A search is changing the draft. Pause or stop it to see what publishing would change."
      : call("GET", "publication/preview").catch((error) => error.message)]);
  if (turn !== asked) return;
  showStanding(publication);
  showStudents(publication);
  showWishes(publication);
  if (typeof proposal === "string") fill(preview, h("p", { class: "notice" }, proposal));
  else showProposal(publication, proposal);
  await warnOfChangeover();
}

/** Names the lessons that the date chosen would have meet twice in its week, or not at all. */
async function warnOfChangeover() {
  const [date, most] = [since.value, 10];
  /** @type {{warnings?: string[]}} publishing reports a date that is refused */
  const { warnings = [] } = date && since.isConnected && since.validity.valid
    ? await call("GET", "publication/preview", new URLSearchParams({ since: date })).catch(() => ({})) : {};
  if (date !== since.value) return;
  fill(changeover, warnings.length > 0 && h("ul", { class: "notice" }, ...warnings.slice(0, most).map((text) => h("li", { dir: "auto" }, text)),
    warnings.length > most && h("li", {}, `And ${warnings.length - most} more.`)));
}

/** @type {(route: string, body: Record<string, unknown>, done: string) => Promise<void>} */
const order = reporting(async (route, body, done) => {
  try {
    await call("POST", route, body);
  } finally {
    await show(live);
  }
  say(done);
});

/** @param {Publication} publication */
function showStanding({ publications, fault }) {
  /** @param {Publication["publications"][number]} p */
  const worded = (p) => `${new Date(p.time).toLocaleString("en-GB", { dateStyle: "long", timeStyle: "short" })}, ${
    p.since ? `from ${longDate(p.since)} on` : "for the whole term"}`;
  const [last, ...earlier] = publications.toReversed();
  fill(standing, fault !== "" && h("p", { class: "notice bad" }, fault),
    h("p", { id: "standing" }, last ? `Teachers, students and calendars have what was published on ${worded(last)}.`
      : "Nothing is published yet, so teachers, students and calendars see the draft as it changes."),
    earlier.length > 0 && h("details", {}, h("summary", {}, count(earlier.length, "earlier publication")),
      h("ul", {}, ...earlier.map((p) => h("li", {}, worded(p))))));
}

/**
 * @param {Publication} publication
 * @param {Proposal} proposal
 */
function showProposal(publication, { changes, affected, dates_differ: dates, first, unplaced, hard, unmet, revision, dated_changes: exceptions }) {
  const same = !first && changes.length === 0 && !dates;
  const faults = [unplaced > 0 && `${count(unplaced, "lesson")} not placed`, hard > 0 && "hard rules broken",
    unmet > 0 && `${count(unmet, "request")} not met`].filter(Boolean);
  const byEvent = new Map(changes.map((change) => [change.event, change]));
  const dated = !first && publication.first_date !== "";
  [since.min, since.max] = [publication.first_date, publication.last_date];
  const publish = async () => {
    if (!since.reportValidity()) return;
    await order("publish", { revision, since: dated ? since.value : "", force: faults.length > 0 }, "Published.");
    heading.focus();
  };
  const people = `${affected.length} ${affected.length === 1 ? "teacher or group" : "teachers and groups"}`;
  fill(preview,
    faults.length > 0 && h("p", { class: "notice" }, `The draft is not finished: ${faults.join(", and ")}. `, h("a", { href: viewLink(unplaced + hard > 0 ? "rules" : "timetable", {}) }, "See why")),
    exceptions && exceptions.faults.length > 0 && h("div", { class: "notice" },
      "Published for the whole term, the draft would upset dated changes. They are kept, and the Term tab lists them.",
      h("ul", {}, ...exceptions.faults.slice(0, 10).map(({ message }) => h("li", {}, message)))),
    publication.first_date === "" && h("p", { class: "notice" }, "The term has no dates yet, so nobody can subscribe to a calendar. ",
      h("a", { href: viewLink("data", { part: "calendar" }) }, "Give its first day and its weeks")),
    dates && h("p", { class: "notice" }, "The term’s dates have changed, which affects everybody."),
    h("p", {}, h("strong", {}, same ? "The draft is the same as what is published."
      : first ? `The draft has ${count(changes.length, "lesson")}, for ${people}.` : `Publishing changes ${count(changes.length, "lesson")}, for ${people}.`)),
    same && h("p", { class: "muted" }, "Only lessons are compared. If you have added a teacher or a room since, publish again for the Term tab to offer them."),
    h("div", { class: "row tools" },
      h("button", { type: "button", class: same ? false : "primary", "data-key": "publish", disabled: first && changes.length === 0, click: publish },
        faults.length > 0 ? "Publish anyway" : "Publish"),
      dated && h("label", { for: "since" }, "only from"), dated && since,
      dated && h("span", { class: "muted" }, "Earlier weeks stay as they were. Leave it empty for the whole term.")),
    changeover,
    !first && affected.length > 0 && h("div", { id: "affected" }, h("h3", {}, "Who is affected"),
      ...affected.toSorted((a, b) => (a.name || a.actor).localeCompare(b.name || b.actor, "en", { numeric: true })).map((who) =>
        h("details", { open: affected.length <= 12 },
          h("summary", {}, name(who.name || who.actor), " ", h("span", { class: "muted" }, count(who.events.length, "lesson"))),
          h("ul", {}, ...who.events.flatMap((id) => byEvent.get(id) ?? []).map(drawChange))))));
}

/** @param {Place} at */
const placeOf = (at) => h("span", {}, name(at.day), ` ${at.start}`, at.week !== "all" && `, ${at.week} weeks`,
  ...at.resources.flatMap((resource) => [", ", name(resource)]));

/** @param {Change} change */
function drawChange({ event, name: title, from, to, also }) {
  const moved = JSON.stringify(from) !== JSON.stringify(to);
  return h("li", {}, to ? h("a", { href: viewLink("timetable", { event }) }, name(title || event)) : name(title || event), ": ",
    !from && "new on ", !to && "no longer on ", from && placeOf(from), from && to && moved && " → ", to && moved && placeOf(to),
    also.length > 0 && `; other ${also.join(", ")}`);
}

/** @param {Publication} publication */
function showStudents({ student_link: link }) {
  const revoke = () => window.confirm("The old link, and every calendar that students subscribed to through it, will stop working. Go on?") &&
    order("students/revoke", {}, "The old link no longer works. Share the new one.");
  fill(students,
    h("p", { class: "muted" }, "One link for all students: they find a group, teacher or room, and subscribe to it. It shows no wishes or costs, and can change nothing."),
    h("div", { class: "row" },
      h("button", { type: "button", "data-key": "copy", click: reporting(() => copy(absolute(link))) }, "Copy the students’ link"),
      h("a", { id: "student-link", href: link, target: "_blank", "data-key": "open" }, "Open it"),
      h("button", { type: "button", class: "quiet", "data-key": "revoke", click: revoke }, "Revoke it")),
    h("p", {}, h("a", { href: address("site.zip"), "data-key": "site" }, "Download it as a static site"), " ", h("span", { class: "muted" }, "for your own web server")));
}

/** @param {Publication} publication */
function showWishes({ wishes_open: open, late }) {
  fill(wishes,
    h("p", {}, open ? "Open: teachers can change their wishes." : "Closed: teachers can read their wishes, but not change them."),
    h("button", { type: "button", "data-key": "wishes", click: () => order("wishes/open", { open: !open }, open ? "Wishes are closed." : "Wishes are open.") },
      open ? "Close wishes" : "Open wishes"),
    late.length > 0 && h("p", { id: "late", class: "notice" }, "These sent wishes that the published timetable does not meet, and are told so:",
      ...late.flatMap((who, i) => [i > 0 ? ", " : " ", name(who.name || who.id)])));
}
