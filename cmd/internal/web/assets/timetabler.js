// The timetabler's page. It polls a small state, and fetches the problem or the timetable when their revisions change.

import { address, call, repeat } from "./api.js";
import { Board } from "./board.js";
import { drawProgress } from "./chart.js";
import { $, count, field, fill, h, name, reporting, say, tabs } from "./dom.js";
import { loadPeople } from "./people.js";
import { explain, remark, showViolations } from "./rules.js";

/** @import {Problem, State, Timetable} from "./types.js" */

/** @type {Problem | undefined} */
let problem;
/** @type {Timetable | undefined} */
let timetable;
let shownFaults = "";
let offline = false;
let queue = Promise.resolve();

const board = new Board(act);
const choices = ["method", "variable", "value", "backjump"];
const numbers = ["seconds", "keep", "seed"];
const searchLabels = { stopped: "Stopped", running: "Searching", paused: "Paused", idle: "Waiting" };

/** Brings the page up to date. Calls take turns, so that a late answer never replaces a newer one. */
function refresh() {
  queue = queue.then(update).then(() => {
    if (offline) say("");
    offline = false;
  }, (error) => {
    offline = true;
    say(error.message, true);
  });
  return queue;
}

async function update() {
  /** @type {State} */
  const state = await call("GET", "state");
  showState(state);
  if (state.revision === timetable?.revision) return;
  /** @type {[Problem, Timetable]} */
  const [newProblem, newTimetable] = await Promise.all([
    state.problem_revision === problem?.revision ? problem : call("GET", "problem"),
    call("GET", "timetable"),
  ]);
  if (newProblem.revision !== newTimetable.problem_revision) return; // it changed in between; the next poll catches up
  if (newProblem !== problem) {
    document.title = `${newProblem.name || "Timetable"} · Orar`;
    fill($("title"), name(newProblem.name || "Timetable"));
    if (!$("people").hidden) await loadPeople();
  }
  [problem, timetable] = [newProblem, newTimetable];
  board.show(problem, timetable);
  if (!$("rules").hidden) showViolations(timetable);
}

/** @param {State} state */
function showState(state) {
  $("summary").textContent = [
    state.unplaced > 0 ? `${count(state.unplaced, "event")} not placed` : "Every event is placed",
    state.hard > 0 && "hard rules are broken",
    `cost ${state.cost.toLocaleString("en-GB")}`,
    state.status === "optimal" && "proved the best",
  ].filter(Boolean).join(" · ");
  if ($("search").dataset.state !== state.search) {
    const controls = { start: ["stopped", "idle"], pause: ["running"], resume: ["paused"], stop: ["running", "paused", "idle"] };
    const focused = Object.keys(controls).includes(document.activeElement?.id ?? "");
    for (const [id, states] of Object.entries(controls)) $(id).hidden = !states.includes(state.search);
    if (focused) Object.keys(controls).map($).find((button) => !button.hidden)?.focus();
    $("search").dataset.state = state.search;
    $("search").textContent = searchLabels[state.search];
  }
  field("undo").disabled = !state.undo;
  $("undo").title = state.undo && `Undo ${state.undo}`;
  $("impossible").hidden = state.status !== "infeasible";
  if (shownFaults !== JSON.stringify(state.faults)) fill($("faults"), ...state.faults.map((fault) => remark(fault)));
  shownFaults = JSON.stringify(state.faults);
  drawProgress(state);
}

/**
 * Asks for a change, and shows its outcome.
 * @param {string} route
 * @param {Record<string, unknown>} [body]
 */
async function act(route, body) {
  /** @type {{displaced?: string[]}} */
  const { displaced } = await call("POST", route, body);
  say(displaced?.length ? `To make way, these were taken out: ${displaced.join(", ")}.` : "");
  await refresh();
}

async function loadSettings() {
  const { offered, chosen } = await call("GET", "settings");
  for (const id of choices) {
    /** @type {string[]} */
    const names = offered[id];
    fill($(id), ...["", ...names].map((value) => h("option", { value, selected: value === chosen[id] }, value || "(default)")));
  }
  for (const id of numbers) field(id).value = chosen[id];
}

const openTab = tabs(async (panel) => {
  if (panel === "people") await loadPeople();
  if (panel === "rules" && timetable) showViolations(timetable);
});

$("start").addEventListener("click", reporting(() => act("start", {
  ...Object.fromEntries(choices.map((id) => [id, field(id).value])),
  ...Object.fromEntries(numbers.map((id) => [id, Number(field(id).value)])),
  afresh: field("afresh").checked,
})));
for (const id of ["pause", "resume", "stop", "undo"]) $(id).addEventListener("click", reporting(() => act(id)));
$("explain").addEventListener("click", reporting(explain));
$("why").addEventListener("click", reporting(() => openTab("rules").then(explain)));
for (const link of $("downloads").querySelectorAll("a")) link.href = address(`download/${link.dataset.format}`);

repeat(refresh, 600);
reporting(loadSettings)();
