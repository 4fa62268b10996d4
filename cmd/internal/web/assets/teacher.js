// The teacher's page. A draft is the text that was loaded or typed, with the form's edits on top; the server makes
// those edits, so that nothing here needs to understand XML.

import { Refusal, absolute, call, repeat } from "./api.js";
import { $, copy, count, field, fill, h, name, reporting, say, tabs } from "./dom.js";
import { area, selectLine, setText, showFaults } from "./editor.js";
import { drawLimits } from "./limits.js";
import { drawPainter } from "./paint.js";
import { drawCard, drawWeek } from "./week.js";

/** @import {Draft, Form, Timetable, Wishes} from "./types.js" */

/** @type {Wishes} */
let wishes;
/** @type {Form | null} the form as edited, or null while the text is */
let form = null;
let edits = 0;
let savedEdits = 0;
let checkTimer = 0;
let shownRevision = -1;

const draft = () => ({ xml: area.value, form });

function changed() {
  edits++;
  say("You have changes that are not saved.");
  clearTimeout(checkTimer);
  checkTimer = setTimeout(reporting(async () => {
    const asked = edits;
    const checked = await call("POST", "wishes/check", draft());
    if (asked === edits) showRemarks(checked);
  }), 250);
}

/** @param {Draft} checked */
function showRemarks(checked) {
  showFaults(checked.faults);
  fill($("warnings"), ...checked.warnings.map((warning) => h("li", {}, warning)));
  if (!checked.form) return;
  $("room").textContent = `Your events take ${count(checked.needed, "period")} a week, and ${checked.free} are open.`;
  $("others").hidden = checked.others.length === 0;
  fill($("other-rules"), ...checked.others.map((rule) => h("li", {}, rule)));
}

/** @param {Draft} checked becomes what both the form and the editor start from */
function adopt(checked) {
  setText(checked.xml);
  form = checked.form;
  showRemarks(checked);
  if (!form) return;
  drawPainter(wishes.calendar, form.week, checked.closed, changed);
  drawLimits(form.rules, wishes.events, changed);
}

/** @param {Wishes} loaded */
async function show(loaded) {
  wishes = loaded;
  savedEdits = ++edits;
  document.title = `${wishes.name} · Orar`;
  fill($("title"), name(wishes.name));
  fill($("subtitle"), name(wishes.problem));
  $("file").textContent = wishes.file;
  $("feed").setAttribute("href", wishes.feed);
  adopt(wishes.draft);
  if (!form) await openTab("source");
}

const openTab = tabs(async (panel) => {
  if (panel === "own") return true;
  if (edits !== savedEdits) adopt(await call("POST", "wishes/check", draft()));
  if (panel === "form" && !form) {
    say("Mend the errors in the XML first.", true);
    return false;
  }
  return true;
});

/** @param {string} version of the file that the save may replace */
async function save(version) {
  clearTimeout(checkTimer);
  $("editable").inert = true; // an edit made during the save would be lost when its answer is shown
  try {
    await show(await call("PUT", "wishes", { version, ...draft() }));
    $("conflict").hidden = true;
    say("Saved.");
  } catch (error) {
    if (error instanceof Refusal && error.status === 409) showConflict(error.body.current, error.body.yours);
    if (error instanceof Refusal && error.status === 422) showFaults(error.body.faults);
    throw error;
  } finally {
    $("editable").inert = false;
  }
}

/**
 * @param {Wishes} current
 * @param {string} yours
 */
function showConflict(current, yours) {
  field("theirs").value = current.draft.xml;
  field("yours").value = yours;
  $("conflict").hidden = false;
  $("conflict").focus();
  $("keep-mine").onclick = reporting(() => save(current.version));
  $("take-theirs").onclick = reporting(async () => {
    await show(current);
    say("The saved version is loaded. Yours stays above until you save.");
  });
}

async function showTimetable() {
  /** @type {Timetable} */
  const timetable = await call("GET", "timetable");
  if (timetable.revision === shownRevision) return;
  shownRevision = timetable.revision;
  const placements = new Map(Object.entries(timetable.placements));
  const entries = wishes.events.flatMap((lesson) => {
    const at = placements.get(lesson.id);
    return at ? [{ lesson, at, card: drawCard("div", wishes.calendar, lesson, at) }] : [];
  });
  const left = wishes.events.filter(({ id }) => !placements.has(id));
  fill($("timetable"), entries.length === 0 ? h("p", {}, "There is no timetable for you yet.") : drawWeek(wishes.calendar, entries),
    entries.length > 0 && left.length > 0 &&
      h("p", {}, "Not placed yet: ", ...left.flatMap((lesson, i) => [i > 0 && ", ", name(lesson.name || lesson.id)])));
  fill($("unmet"), ...timetable.violations.map(({ message, hard }) => h("li", {}, hard && h("strong", {}, "Must be mended: "), message)),
    timetable.violations.length === 0 && h("li", {}, entries.length === 0 ? "Nothing to judge yet." : "None: every wish is met."));
}

area.addEventListener("input", () => {
  form = null;
  changed();
});
$("save").addEventListener("click", reporting(() => save(wishes.version)));
$("copy-feed").addEventListener("click", reporting(() => copy(absolute(wishes.feed))));
window.addEventListener("beforeunload", (event) => {
  if (edits !== savedEdits) event.preventDefault();
});

reporting(async () => {
  await show(await call("GET", "wishes"));
  say(wishes.version ? "" : "You have not sent wishes yet. Save, even if you have none.");
  const line = Number(new URLSearchParams(location.hash.slice(1)).get("line"));
  if (line) await openTab("source").then(() => selectLine(line));
  // A failure is not shown: it would hide what the foot of the page says about unsaved changes.
  await repeat(() => showTimetable().catch(() => {}), 3000);
})();
