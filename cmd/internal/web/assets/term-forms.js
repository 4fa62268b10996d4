// The dialogs of the Term tab. Each makes one element of changes.xml, which the server checks.

import { fill, h, name } from "./dom.js";
import { shortDate } from "./words.js";

/** @import {Entry} from "./dated.js" */
/** @import {Child} from "./dom.js" */
/** @import {Named, Term} from "./term.js" */
/** @typedef {(change: string, date?: string, whose?: string) => Promise<void>} Add saves a change, and shows a date and a week */

/**
 * Writes an element of changes.xml. An empty value is left out.
 * @param {string} kind
 * @param {Record<string, string | false>} attributes
 */
export function element(kind, attributes) {
  const made = document.implementation.createDocument(null, kind).documentElement;
  for (const [key, value] of Object.entries(attributes)) if (value) made.setAttribute(key, value);
  return new XMLSerializer().serializeToString(made);
}

export const titleOf = (/** @type {Named} */ owner) => owner.name || owner.id;

/** @type {(text: string, control: HTMLElement) => HTMLElement} */
export const labelled = (text, control) => h("label", { class: "stacked" }, h("span", { class: "muted" }, text), control);

/** @type {(list: Named[], value?: (id: string) => string) => HTMLElement[]} */
const options = (list, value = (id) => id) => list.toSorted((a, b) => titleOf(a).localeCompare(titleOf(b), "en", { numeric: true }))
  .map((owner) => h("option", { value: value(owner.id) }, titleOf(owner)));

/**
 * A choice among all who have a week. Its value is a query such as "actor=ID".
 * @param {Term} term
 * @param {Parameters<typeof h>[1]} attributes
 */
export function menu(term, attributes = {}) {
  /** @type {(label: string, list: Named[], key: string) => Child} */
  const group = (label, list, key) => list.length > 0 && h("optgroup", { label }, ...options(list, (id) => String(new URLSearchParams({ [key]: id }))));
  return h("select", attributes, group("Teachers", term.teachers, "actor"), group("Groups", term.groups, "actor"), group("Rooms and equipment", term.resources, "resource"));
}

/**
 * @param {string} none the text of the empty choice
 * @param {Named[]} list
 * @param {string} [value]
 */
const optional = (none, list, value = "") => Object.assign(h("select", {}, h("option", { value: "" }, none), ...options(list)), { value });

/**
 * Opens a dialog of one or more forms. One stays open, with the reason, if the server refuses it.
 * @param {Child[]} title
 * @param {{fields: Child[], action: string, send: () => Promise<void>}[]} forms
 */
function ask(title, ...forms) {
  const refusal = h("p", { class: "notice bad", role: "alert" });
  /** @type {HTMLDialogElement} */
  const dialog = h("dialog", { class: "term", "aria-labelledby": "asking", close: () => dialog.remove() },
    h("div", { class: "row tools" }, h("h2", { id: "asking" }, ...title), h("button", { type: "button", click: () => dialog.close() }, "Close")),
    ...forms.map(({ fields, action, send }) => h("form", {
      class: "row ends",
      submit(/** @type {Event} */ event) {
        event.preventDefault();
        send().then(() => dialog.close(), (error) => fill(refusal, error.message));
      },
    }, ...fields, h("button", { class: forms.length === 1 && "primary" }, action))),
    refusal);
  document.body.append(dialog);
  dialog.showModal();
}

/** @type {(term: Term, add: Add) => void} */
export function askForAbsence(term, add) {
  const who = menu(term);
  const [from, to] = [h("input", { type: "date", required: true, value: term.date }), h("input", { type: "date" })];
  const [start, end] = [h("input", { type: "time" }), h("input", { type: "time" })];
  ask(["Report an absence or a closure"], {
    fields: [labelled("Who or what", who), labelled("First date", from), labelled("Last date, if later", to),
      labelled("From, if not all day", start), labelled("Until", end)],
    action: "Find remedies",
    send() {
      const chosen = new URLSearchParams(who.value);
      return add(element(chosen.has("actor") ? "absence" : "closure", {
        actor: chosen.get("actor") ?? "", resources: chosen.get("resource") ?? "", from: from.value, to: to.value, start: start.value, end: end.value,
      }), from.value, who.value);
    },
  });
}

/** @type {(term: Term, given: {start?: string, resource?: string}, add: Add) => void} */
export function askForExtra(term, given, add) {
  const title = h("input", { required: true });
  const date = h("input", { type: "date", required: true, value: term.date });
  const start = h("input", { type: "time", required: true, value: given.start ?? term.starts[0] });
  const length = h("input", { type: "number", min: 1, value: 1, required: true });
  const [teacher, group, room] = [optional("Nobody", term.teachers), optional("Nobody", term.groups), optional("None", term.resources, given.resource)];
  ask(["Add an extra meeting"], {
    fields: [labelled("Name", title), labelled("Date", date), labelled("Start", start), labelled("Periods", length),
      labelled("Teacher", teacher), labelled("Group", group), labelled("Room", room)],
    action: "Add it",
    send: () => add(element("extra", {
      id: title.value, date: date.value, start: start.value, length: length.value,
      actors: [teacher.value, group.value].filter(Boolean).join(","), resources: room.value,
    }), date.value),
  });
}

/** @type {(term: Term, entry: Entry, add: Add) => void} */
export function askAboutMeeting(term, entry, add) {
  const meeting = { event: entry.event, date: (entry.planned ?? entry).date };
  const [to, start] = [h("input", { type: "date", required: true, value: entry.date }), h("input", { type: "time", required: true, value: entry.start })];
  const rooms = (entry.resources.length > 0 ? entry.resources : [""]).map((id) => optional("As it is", term.resources, id));
  const own = term.teachers.filter(({ id }) => entry.actors.includes(id));
  const [absent, by] = [h("select", {}, ...options(own)), h("select", {}, ...options(term.teachers.filter((teacher) => !own.includes(teacher))))];
  const note = h("input");
  ask([name(entry.name), `, ${shortDate(entry.date)} ${entry.start}`], {
    fields: [labelled("Date", to), labelled("Start", start), ...rooms.map((room) => labelled("Room or equipment", room))],
    action: "Move it",
    send: () => add(element("move", {
      ...meeting, to: to.value, start: start.value, resources: rooms.map((room, i) => room.value || entry.resources[i]).filter(Boolean).join(","),
    }), to.value),
  }, ...(own.length === 0 ? [] : [{
    fields: [labelled("In place of", absent), labelled("Cover by", by)],
    action: "Have it covered",
    send: () => add(element("cover", { ...meeting, actor: absent.value, by: by.value }), entry.date),
  }]), {
    fields: [labelled("Reason, which students see", note)],
    action: "Cancel the meeting",
    send: () => add(element("cancel", { ...meeting, note: note.value }), entry.date),
  });
}
