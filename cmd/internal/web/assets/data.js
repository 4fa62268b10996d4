// The Data tab: the calendar, teachers, groups, rooms, courses and what a university adds as tables, and the import of files.

import { openBells } from "./bells.js";
import { $, count, fill, h, name } from "./dom.js";
import { drawFields, textOf } from "./fields.js";
import { openDialog } from "./form.js";
import { Listing } from "./listing.js";
import { pasteRows } from "./paste.js";
import { loadStyles } from "./styles.js";
import { importPanel } from "./upload.js";
import { currentView, go, remember, viewLink } from "./view.js";
import { anyRoom, choicesOf, data, edit, loadData, namesOf, onData, tableOf, undoButtons } from "./workspace.js";

/** @import {Heading} from "./listing.js" */
/** @import {Live} from "./live.js" */
/** @import {Cells, Row, Table} from "./workspace.js" */

const parts = {
  calendar: "Calendar", teachers: "Teachers", groups: "Groups", rooms: "Rooms", courses: "Courses",
  patterns: "Patterns", sections: "Sections", students: "Students", import: "Import",
};
/** A school has no use for these, so one link stands for them until they are wanted. */
const university = ["patterns", "sections", "students"];

const hints = {
  teachers: "Load is the periods in a teacher's fullest week, out of those that breaks and musts leave free.",
  groups: "Classes, years and their parts. Load is the periods in the fullest week, out of those left free.",
  rooms: "Leave this empty if rooms need no planning.",
  courses: "A course is one subject for some groups with its teachers, and makes a lesson or several each week.",
  patterns: "Times to the minute, such as Monday, Wednesday and Friday for 50 minutes. A course with a pattern gets one of its times.",
  sections: "A student who asks for something, such as BIO 101, is enrolled in one section of each of its parts.",
  students: "Students who choose their own courses. The next search gives them their sections.",
};

const steps = h("div", { class: "parts", role: "navigation", "aria-label": "Parts of the data" });
const bar = h("div", { class: "row data-bar" });
const body = h("div");
/** @type {Map<string, {element: HTMLElement, draw: () => void}>} */
const panels = new Map();
/** @type {Live["problem"] | undefined} */
let shown;

/** @param {HTMLElement} element */
export async function mount(element) {
  await loadStyles("data.css");
  fill(bar, steps, undoButtons());
  fill(element, bar, body);
  onData(draw);
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const typing = event.target instanceof Element && event.target.closest("input, textarea, dialog");
    if (typing || !body.checkVisibility() || !(openPart() in hints) || !text.trim()) return;
    event.preventDefault(); // or the browser would paste the rows again, into the box that now has the focus
    pasteRows(tableOf(openPart()), text);
  });
}

/** @param {Live} live */
export async function show({ problem }) {
  if (problem === shown) return draw();
  shown = problem;
  await loadData();
}

function openPart() {
  const part = currentView().values.get("part") ?? "";
  if (part in parts) return part;
  if (data.empty) return "import";
  return tableOf("courses").rows.length > 0 ? "courses" : "calendar";
}

function draw() {
  if ($("tab-data").hidden || !data) return;
  const part = openPart();
  remember({ part });
  const folded = university.every((own) => own !== part && tableOf(own).rows.length === 0) ? university : [];
  fill(steps, ...Object.entries(parts).filter(([own]) => !folded.slice(1).includes(own)).map(([own, title]) => h("a",
    { href: viewLink("data", { part: own }), "aria-current": own === part && "page", "data-key": own },
    ...(folded.includes(own) ? ["University"] : [title, own in hints && drawTally(tableOf(own))]))));
  let panel = panels.get(part);
  if (!panel) panels.set(part, (panel = part === "import" ? importPanel() : part === "calendar" ? calendarPanel() : tablePanel(part)));
  if (body.firstChild !== panel.element) fill(body, panel.element);
  panel.draw();
}

/** @param {Table} table */
const drawTally = ({ name: which, rows }) =>
  h("span", { class: "tally" }, ` ${rows.filter((row) => which !== "teachers" || !isSet(row)).length.toLocaleString("en-GB")}`);

/** @param {Row} row a time is called by its pattern, and a section by its classes */
const titleOf = ({ key, cells }) => cells.name || (key.startsWith("#") ? cells.pattern || cells.event : key);

function calendarPanel() {
  const [term, dayParts, breaks] = ["term", "day-parts", "breaks"].map(settingsPanel);
  const [holidays, makeUps, dates] = ["holidays", "make-ups", "dates"].map(tablePanel);
  const periods = periodsPanel();
  return {
    element: h("div", { class: "halves" }, h("div", {}, term.element, dates.element, holidays.element, makeUps.element), h("div", {}, periods.element, dayParts.element, breaks.element)),
    draw() {
      for (const panel of [term, dayParts, breaks, periods, holidays, makeUps, dates]) panel.draw();
      const weekly = !!tableOf("term").rows[0].cells.days;
      dates.element.hidden = weekly;
      makeUps.element.hidden = !weekly;
    },
  };
}

/**
 * Shows a table of one row as a list of its settings.
 * @param {string} which
 */
function settingsPanel(which) {
  const element = h("section", { class: "panel", "aria-label": tableOf(which).title });
  return {
    element,
    draw() {
      const table = tableOf(which);
      const [row] = table.rows;
      /** @type {Cells} periods of one length have it even where the file leaves it to the default */
      const cells = { unit: data.unit > 0 ? String(data.unit) : "", ...row.cells };
      const lines = table.columns.filter((column) => !column.minor || cells[column.name]).flatMap((column) =>
        [h("dt", {}, column.label), h("dd", {}, name(textOf(column, cells).replace(/,(?! )/g, ", ") || "—"))]);
      fill(element, h("div", { class: "row tools" }, h("h2", { class: "grow" }, table.title),
        h("button", { type: "button", "data-key": "edit", click: () => openRow(table, row) }, `Edit ${table.noun}`)), h("dl", { class: "facts" }, ...lines));
    },
  };
}

function periodsPanel() {
  const element = h("section", { class: "panel", "aria-label": "Periods" });
  return {
    element,
    draw() {
      const table = tableOf("periods");
      fill(element, h("div", { class: "row tools" }, h("h2", { class: "grow" }, table.title),
        h("button", { type: "button", "data-key": "edit", click: () => openBells(table) }, "Edit periods")),
      h("ol", { class: "periods" }, ...table.rows.map(({ cells }) => h("li", {}, cells.from && `${cells.from}–${cells.to} `, name(cells.name ?? "")))));
    },
  };
}

/** @param {string} which */
function tablePanel(which) {
  const { title, noun } = tableOf(which);
  const main = which in hints;
  /** @type {Listing<Row>} */
  const listing = new Listing(noun, (row) => openRow(tableOf(which), row));
  const find = h("input", { type: "search", class: "grow", placeholder: "Search", "aria-label": `Search the ${title.toLowerCase()}` });
  const deleteFound = h("button", { type: "button", hidden: true, click: () => deleteRows(tableOf(which), listing.found) });
  const offerDeletion = () => {
    deleteFound.hidden = !find.value.trim() || listing.found.length < 2;
    deleteFound.textContent = `Delete these ${listing.found.length}`;
  };
  find.addEventListener("input", () => {
    remember({ q: find.value });
    listing.search(find.value);
    offerDeletion();
  });
  return {
    element: h("section", { class: `panel${main ? " cards" : ""}`, "aria-label": title },
      h("div", { class: "row tools" }, main ? find : h("h2", { class: "grow" }, title),
        h("button", { type: "button", class: main && "primary", "data-key": "add", click: () => openRow(tableOf(which)) }, `Add ${noun}`),
        h("button", { type: "button", "aria-label": !main && `Paste rows of ${title.toLowerCase()}`, click: () => pasteRows(tableOf(which), "") }, "Paste rows"), deleteFound),
      main && h("p", { class: "muted" }, hints[/** @type {keyof hints} */ (which)]), listing.element),
    draw() {
      const table = tableOf(which);
      if (main) find.value = currentView().values.get("q") ?? "";
      listing.show(headingsOf(table), table.rows, find.value);
      offerDeletion();
    },
  };
}

/**
 * The minor columns share one heading.
 * @param {Table} table
 * @returns {Heading<Row>[]}
 */
function headingsOf(table) {
  const named = table.name in hints;
  const columns = table.columns.filter((column) => !column.minor && (column.name !== "id" || table.rows.some(({ cells }) => cells.name)));
  const minor = table.columns.filter((column) => column.minor && column.name !== "id");
  /** @type {Heading<Row>[]} */
  const headings = columns.map((column, i) => ({
    label: column.label,
    style: column.type === "number" ? "figure" : undefined,
    text: ({ key, cells }) => (column.name === "id" && !cells.name ? "" : textOf(column, cells) || (i === 0 && named ? key : column.default ?? "")),
    draw: column.type === "list" ? ({ cells }) => drawFew(namesOf(column.of ?? "", cells[column.name])) : undefined,
  }));
  if (table.name === "teachers") headings[0].draw = (row) => h("span", {}, name(headings[0].text(row)), isSet(row) && h("span", { class: "muted" }, " (a set)"));
  // An import labels each course with its subject, which says nothing new.
  const more = (/** @type {Row} */ { cells }) => minor.filter((column) => cells[column.name] && cells[column.name] !== cells.name)
    .map((column) => (column.options || column.name === "tags" ? textOf(column, cells) : `${column.label}: ${textOf(column, cells)}`)).join(" · ");
  if (table.rows.some(more)) headings.push({ label: "More", style: "muted", text: more });
  if (table.rows[0]?.load) {
    headings.push({ label: "Load", text: () => "", draw: drawLoad, order: ({ load }) => (load ? load.busy / Math.max(load.free, 0.1) : 0) });
  }
  return headings;
}

/** @param {string[]} names */
function drawFew(names) {
  const shown = names.length > 4 ? names.slice(0, 3) : names;
  return names.length > 0 && h("span", {}, ...shown.flatMap((own, i) => [i > 0 && ", ", name(own)]), shown !== names && ` and ${names.length - shown.length} more`);
}

/** @param {Row} row */
const isSet = (row) => !!row.load?.of;

/** @param {Row} row */
function drawLoad({ load }) {
  if (!load) return "";
  const over = load.busy > load.free;
  const meter = h("span", { class: `load-bar${over ? " over" : ""}`, "aria-hidden": "true" });
  meter.style.setProperty("--share", `${Math.min(100, (100 * load.busy) / Math.max(1, load.free))}%`);
  return h("span", { class: "load" }, meter, h("span", {}, `${load.busy} of ${load.free}`),
    over && h("strong", { class: "pill cannot" }, `${load.busy - load.free} too many`),
    load.of && h("span", { class: "muted" }, "fullest: ", name(namesOf("people", load.of)[0])));
}

/**
 * Opens the form for a row, or for a new one.
 * @param {Table} table
 * @param {Row} [row]
 * @param {Cells} [start] what a new row begins with
 */
function openRow(table, row, start) {
  const cells = row?.cells ?? start ?? (table.name === "courses" && choicesOf("rooms").size > 0 ? { rooms: anyRoom } : {});
  // A row without a name goes by its short name, which must not be lost when it is given another.
  const unwritten = cells.id && !cells.name ? cells.id : "";
  const fields = drawFields(table.columns, unwritten ? { ...cells, name: unwritten } : cells);
  /** @param {boolean} agreed */
  const save = (agreed) => {
    const changed = row ? fields.changed() : fields.all();
    if (row && Object.keys(changed).length === 0) return undefined;
    if (unwritten && changed.id) changed.name ??= unwritten;
    if (unwritten && changed.name === changed.id) delete changed.name;
    const was = Object.fromEntries(Object.keys(changed).map((column) => [column, row?.cells[column] ?? ""]));
    return edit({ table: table.name, put: [{ key: row?.key ?? "", cells: changed, was }], create: table.name === "courses", agreed });
  };
  const without = (/** @type {string[]} */ ...columns) => Object.fromEntries(Object.entries(fields.all()).filter(([column]) => !columns.includes(column)));
  /** @type {import("./form.js").Action[]} */
  const actions = [{ label: "Save", run: save }];
  if (!row) {
    actions.push({ label: "Save and add another", run: save, then: () => openRow(tableOf(table.name), undefined, without("id", "name", "email", "from", "to", "date", "day", "event")) });
  } else if (row.key !== table.name || table.name in hints) {
    actions.push({ label: "Copy", run() {}, then: () => openRow(table, undefined, without("id")) },
      { label: "Delete", style: "danger", run: (agreed) => edit({ table: table.name, delete: [row.key], agreed }) });
  }
  if (row?.load) {
    const then = () => {
      const { id, name: full } = fields.all();
      go("rules", { q: full || id, who: id });
      $("main").focus();
    };
    actions.splice(1, 0, { label: "Save and see rules", run: save, then });
  }
  const title = !row ? `New ${table.noun}` : table.name in hints ? titleOf(row) : `Edit ${table.noun}`;
  openDialog(title, fields.elements, actions);
}

/**
 * @param {Table} table
 * @param {Row[]} rows
 */
function deleteRows(table, rows) {
  const names = rows.slice(0, 20).map(titleOf).join(", ");
  openDialog(`Delete ${count(rows.length, table.noun)}?`, [h("p", { dir: "auto" }, names, rows.length > 20 && ", …")],
    [{ label: "Delete", run: (agreed) => edit({ table: table.name, delete: rows.map(({ key }) => key), agreed }) }]);
}
