// The list of rules on the Rules tab, and a form for each kind, made from its declaration.

import { call } from "./api.js";
import { $, fill, h, name } from "./dom.js";
import { drawFields, picker, select, textOf } from "./fields.js";
import { openDialog } from "./form.js";
import { Listing } from "./listing.js";
import { readyMade } from "./ready-made.js";
import { loadStyles } from "./styles.js";
import { currentView, remember } from "./view.js";
import { edit, loadData, namesOf, onData, tableOf, undoButtons } from "./workspace.js";

/** @import {Maker} from "./fields.js" */
/** @import {Live} from "./live.js" */
/** @import {Cells, Column, Row} from "./workspace.js" */
/** @typedef {{kind: string, label: string, help: string, family: string, for_rooms: boolean, columns: Column[]}} Form */
/** @typedef {Row & {sentence: string, file: string, line: number}} Rule */
/**
 * @typedef {object} Recipe a form for a new rule
 * @property {string} label
 * @property {string} help
 * @property {string} kind
 * @property {(Column & {make?: Maker})[]} columns
 * @property {Cells} cells what it starts with; `who` is a value of the first field
 * @property {(cells: Cells) => Cells[]} [rules] turns what was entered into rules, if it is not just one
 */

const families = { event: "When and where", timeline: "The shape of the week", relation: "Between lessons" };
/** @type {[string, string][]} by penalty */
const strengths = [["", "Must"], ["50", "Strong wish"], ["10", "Wish"], ["1", "Slight wish"], ["0", "Off"]];

/** @type {Form[]} */
let forms = [];
/** @type {Live["problem"] | undefined} */
let shown;
/** @type {Listing<Rule>} */
const listing = new Listing("rule", openRule, 12);
const find = h("input", { type: "search", class: "grow", placeholder: "Search by name or rule", "aria-label": "Search the rules" });
const everyday = h("div", { class: "row tools" });

/** @param {HTMLElement} element */
export async function mount(element) {
  await loadStyles("data.css");
  find.addEventListener("input", () => {
    remember({ q: find.value, who: "" });
    listing.search(find.value);
  });
  fill(element, h("section", { id: "rule-list", class: "panel cards", "aria-label": "Rules and wishes" },
    h("div", { class: "row tools" }, h("h2", { class: "grow" }, "Add a rule"), undoButtons()), everyday,
    h("div", { class: "row tools" }, find), listing.element));
  onData(loadRules);
}

/**
 * @param {Live} live
 * @param {URLSearchParams} view
 */
export async function show({ problem }, view) {
  find.value = view.get("q") ?? "";
  if (problem === shown) return listing.search(find.value);
  shown = problem;
  await loadData();
}

async function loadRules() {
  if ($("tab-rules").hidden) {
    shown = undefined;
    return;
  }
  /** @type {{forms: Form[], rules: Rule[]}} */
  const answer = await call("GET", "data/rules");
  forms = answer.forms;
  fill(everyday, ...readyMade(formOf).map((recipe) => h("button", { type: "button", "data-key": recipe.label, title: recipe.help, click: () => addRule(recipe) }, recipe.label)),
    h("button", { type: "button", class: "primary", "data-key": "add", click: chooseKind }, "Another rule…"));
  // Those made on this page come first, or a new one would be lost behind what an import wrote.
  const madeHere = (/** @type {Rule} */ rule) => Number(rule.file.startsWith("prefs/timetabler/"));
  listing.show([
    { label: "Rule", text: ({ cells }) => formOf(cells.kind).label },
    { label: "For", text: ({ cells }) => ownerOf(cells) },
    { label: "Asks for", text: details },
    { label: "Strength", text: ({ cells }) => strengthOf(cells), draw: ({ cells }) => h("span", { class: `pill ${cells.penalty ? "" : "must"}` }, strengthOf(cells)) },
  ], answer.rules.toSorted((a, b) => madeHere(b) - madeHere(a)), find.value);
}

/** @param {string} kind */
const formOf = (kind) => /** @type {Form} */ (forms.find((form) => form.kind === kind));

/** @param {string} text */
const isolated = (text) => `\u2068${text}\u2069`;

/**
 * Whom and which lessons a rule is for.
 * @param {Cells} cells
 */
function ownerOf(cells) {
  /** @type {(of: string, cell: string | undefined) => string} lessons of one course are named once */
  const few = (of, cell) => {
    const names = [...new Set(namesOf(of, cell))].map(isolated);
    return names.slice(0, 3).join(", ") + (names.length > 3 ? ` and ${names.length - 3} more` : "");
  };
  return [few("people", cells.actor), few("rooms", cells.resource), few("courses", cells.within), few("courses", cells.events),
    cells.tags && `labelled ${few("tags", cells.tags)}`, cells.with && `with ${few("people", cells.with)}`].filter(Boolean).join(" · ") || "All lessons";
}

/** @param {Cells} cells */
const strengthOf = ({ penalty = "" }) => strengths.find(([own]) => own === penalty)?.[1] ?? `Wish, at ${penalty}`;

/** @param {Rule} rule */
function details({ cells, sentence }) {
  // The sentence opens with whom it is for, which has a column of its own.
  if (sentence && !cells.starts) return sentence.slice(sentence.indexOf(": ") + 2);
  return formOf(cells.kind).columns.filter(({ name: own }) => cells[own] && !["penalty", "starts", "events", "tags", "with"].includes(own))
    .map((column) => (column.type === "times" ? textOf(column, cells) : `${column.label}: ${textOf(column, cells)}`)).join("; ");
}

function chooseKind() {
  let chosen = forms[0];
  const list = Object.entries(families).map(([family, title]) => h("fieldset", { class: "kinds" }, h("legend", {}, title),
    ...forms.filter((form) => form.family === family).map((form) => h("label", {},
      h("input", { type: "radio", name: "kind", checked: form === chosen, change: () => (chosen = form) }),
      h("span", {}, h("strong", {}, form.label), " ", h("small", { class: "muted" }, form.help))))));
  const then = () => addRule({ ...chosen, cells: { who: chosen.family === "relation" ? "" : "people" } });
  openDialog("Which rule?", list, [{ label: "Next", run() {}, then }]).classList.add("broad");
}

/** @param {string} table */
const rootsOf = (table) => tableOf(table).rows.filter(({ cells }) => !cells.parent && !cells.members).map(({ key }) => key);

/** @param {string} noun a rule binds newcomers only where one set holds everybody */
const every = (noun) => `Every ${noun}${rootsOf(`${noun}s`).length > 1 ? " that there is now" : ""}`;

/**
 * Whom a new rule is for. Its value is the start of the rule's cells, as JSON.
 * @param {Form} form
 * @returns {Maker}
 */
const whoField = (form) => (column, value, id) => {
  /** @type {[string, string][]} */
  const options = [["teachers", every("teacher")], ["groups", every("group")], ["people", "Some teachers or groups"], ["rooms", "Some rooms"],
    ["", form.family === "timeline" ? "All lessons taken together" : "Any lessons"]];
  const person = currentView().values.get("who") ?? "";
  const scope = select(id, options.filter(([own]) => own !== "rooms" || form.for_rooms), person ? "people" : value);
  const pickers = Object.fromEntries(["people", "rooms"].map((of) => [of, picker({ ...column, of }, of === "people" ? person : "", `${id}-${of}`)]));
  pickers.people.control.querySelector("input")?.setAttribute("aria-label", "Which teachers or groups");
  pickers.rooms.control.querySelector("input")?.setAttribute("aria-label", "Which rooms");
  const reveal = () => Object.entries(pickers).forEach(([of, { control }]) => (control.hidden = of !== scope.value()));
  scope.control.addEventListener("change", reveal);
  reveal();
  const cells = () => {
    const of = scope.value();
    if (!of) return {};
    const ids = pickers[of]?.value() ?? rootsOf(of).join(",");
    return { [of === "rooms" ? "resource" : "actor"]: ids };
  };
  return { control: h("div", { class: "stack" }, scope.control, pickers.people.control, pickers.rooms.control), value: () => JSON.stringify(cells()), wide: true };
};

/** @type {Maker} */
function strengthField(_, value, id) {
  const named = strengths.some(([own]) => own === value);
  const level = select(id, [...strengths, ["other", "A wish at another price"]], named ? value : "other");
  const price = h("input", { type: "number", min: 1, value: named ? 20 : value, hidden: named, "aria-label": "Price" });
  level.control.addEventListener("change", () => (price.hidden = level.value() !== "other"));
  return { control: h("div", { class: "stack" }, level.control, price), value: () => (price.hidden ? level.value() : price.value || "1") };
}

/** @param {Column[]} columns */
const withStrength = (columns) => [...columns.filter((column) => column.name !== "penalty"), {
  name: "penalty", label: "Strength", type: "", make: strengthField,
  help: "A must is never broken, so too many leave no timetable. Missing a wish costs 50, 10 or 1.",
}];

/** @param {Recipe} recipe */
function addRule({ label, help, kind, columns, cells, rules = (own) => [own] }) {
  const who = "who" in cells ? [{ name: "who", label: "For", type: "", make: whoField(formOf(kind)) }] : [];
  const fields = drawFields([...who, ...withStrength(columns)], cells);
  /** @param {boolean} agreed */
  const run = async (agreed) => {
    const { who: chosen = "{}", ...own } = fields.all();
    const owner = JSON.parse(chosen);
    if (Object.values(owner).includes("")) throw new Error("Nobody is chosen yet. Pick whom the rule is for, or add them under Data first.");
    return edit({ table: "rules", put: rules(own).map((rule) => ({ cells: { kind, ...owner, ...rule } })), agreed });
  };
  openDialog(label, [h("p", { class: "muted" }, help), ...fields.elements], [{ label: "Add the rule", run }]);
}

/** @param {Rule} rule */
function openRule({ key, cells, file, line }) {
  const form = formOf(cells.kind);
  const fields = drawFields(withStrength(form.columns), cells);
  /** @param {boolean} agreed */
  const save = (agreed) => (Object.keys(fields.changed()).length > 0 ? edit({ table: "rules", put: [{ key, cells: fields.changed() }], agreed }) : undefined);
  openDialog(form.label, [
    h("p", {}, "For: ", ownerOf({ ...cells, events: "", tags: "", with: "" }).replace(/^All lessons$/, "any lessons")),
    h("p", { class: "muted" }, form.help), ...fields.elements,
    h("p", { class: "muted" }, "Kept in ", name(`${file}, line ${line}`)),
  ], [
    { label: "Save", run: save },
    { label: "Copy", run() {}, then: () => addRule({ ...form, cells: { ...fields.all(), who: cells.resource ? "rooms" : cells.actor ? "people" : "" } }) },
    { label: "Delete", style: "danger", run: (agreed) => edit({ table: "rules", delete: [key], agreed }) },
  ]);
}
