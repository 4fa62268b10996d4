// The page's copy of the server's state. A small state is polled; the problem and the timetable are fetched when their
// revisions change.

import { call } from "./api.js";
import { say } from "./dom.js";

/** @import {Problem, State, Timetable} from "./types.js" */
/** @typedef {{state: State, problem: Problem, timetable: Timetable}} Live a part is a new object only if it has changed */

/** @type {Live | undefined} */
let live;
/** @type {((live: Live, changed: boolean) => unknown)[]} */
const listeners = [];
let offline = false;
let queue = Promise.resolve();

/**
 * Calls a listener after every poll, and now if there has been one.
 * @param {(live: Live, changed: boolean) => unknown} listener is told whether the problem or the timetable has changed
 */
export function watch(listener) {
  listeners.push(listener);
  if (live) listener(live, true);
}

/** Brings the page up to date. Calls take turns, so that a late answer never replaces a newer one. */
export function refresh() {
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
  /** @type {[Problem, Timetable]} */
  const [problem, timetable] = await Promise.all([
    state.problem_revision === live?.problem.revision ? live.problem : call("GET", "problem"),
    state.revision === live?.timetable.revision ? live.timetable : call("GET", "timetable"),
  ]);
  if (problem.revision !== timetable.problem_revision) return; // it changed in between; the next poll catches up
  const changed = timetable !== live?.timetable;
  const now = (live = { state, problem, timetable });
  await Promise.all(listeners.map((listener) => listener(now, changed)));
}

/**
 * Asks for a change, shows its outcome, and returns the answer.
 * @param {string} route
 * @param {Record<string, unknown>} [body]
 */
export async function act(route, body) {
  const answer = await call("POST", route, body);
  say("");
  await refresh();
  return answer;
}
