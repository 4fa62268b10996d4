// The teacher's page. A draft is the text that was loaded or typed, with the form's edits on top; the server makes
// those edits, so that nothing here needs to understand XML.

import { Refusal, call, repeat } from "./api.js";
import { drawAway } from "./away.js";
import { $, field, fill, h, name, reporting, say, tabs } from "./dom.js";
import { area, selectLine, setText, showFaults } from "./editor.js";
import { withDayNames } from "./lessons.js";
import { drawLimits } from "./limits.js";
import { showOwn } from "./own.js";
import { drawPainter } from "./paint.js";
import { t, translatePage } from "./words.js";

/** @import {Draft, Form, Wishes} from "./types.js" */

/** @type {Wishes} */
let wishes;
/** @type {Form | null} the form as edited, or null while the text is */
let form = null;
let edits = 0;
let savedEdits = 0;
let checkTimer = 0;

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

/** @param {Draft & {concern?: {text: string, values: Record<string, string>}}} checked */
function showRemarks(checked) {
  showFaults(checked.faults);
  fill($("warnings"), checked.concern && h("li", {}, t(checked.concern.text, checked.concern.values)));
  if (!checked.form) return;
  $("room").textContent = t("Periods a week: your lessons take {needed}, and {free} are open.", { needed: checked.needed, free: checked.free });
  $("others").hidden = checked.others.length === 0;
  fill($("other-rules"), ...checked.others.map((rule) => h("li", {}, rule)));
}

/** @param {Draft} checked becomes what both the form and the editor start from */
function adopt(checked) {
  setText(checked.xml);
  form = checked.form;
  showRemarks(checked);
  if (!form) return;
  drawPainter(withDayNames(wishes.calendar), form.week, checked.closed, changed);
  drawLimits(form.rules, wishes.events, changed);
  drawAway(form.away, wishes.calendar, changed);
}

/** @param {Wishes & {closed?: boolean}} loaded */
async function show(loaded) {
  wishes = loaded;
  savedEdits = ++edits;
  document.title = `${wishes.name} · Orar`;
  fill($("title"), name(wishes.name));
  fill($("subtitle"), name(wishes.problem));
  $("file").textContent = wishes.file;
  $("others").toggleAttribute("open", wishes.draft.others.length <= 8);
  adopt(wishes.draft);
  if (loaded.closed) close();
  if (!form) await openTab("source");
}

/** Leaves the wishes to be read, but not changed. */
function close() {
  $("closed").hidden = false;
  $("save").hidden = true;
  area.readOnly = true;
  for (const control of $("form").querySelectorAll("button, input, select")) control.toggleAttribute("disabled", true);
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
    await showOwn(wishes);
  } catch (error) {
    if (error instanceof Refusal && error.status === 409) showConflict(error.body.current, error.body.yours);
    if (error instanceof Refusal && error.status === 422) showFaults(error.body.faults);
    if (error instanceof Refusal && error.status === 423) $("closed").hidden = false;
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

area.addEventListener("input", () => {
  form = null;
  changed();
});
$("save").addEventListener("click", reporting(() => save(wishes.version)));
window.addEventListener("beforeunload", (event) => {
  if (edits !== savedEdits) event.preventDefault();
});

translatePage();
reporting(async () => {
  await show(await call("GET", "wishes"));
  if (!wishes.version && $("closed").hidden) say("You have not sent wishes yet. Save, even if you have none.");
  const line = Number(new URLSearchParams(location.hash.slice(1)).get("line"));
  if (line) await openTab("source").then(() => selectLine(line));
  else if (!$("closed").hidden) await openTab("own");
  // A failure is not shown: it would hide what the foot of the page says about unsaved changes.
  await repeat(() => showOwn(wishes).catch(() => {}), 3000);
})();
