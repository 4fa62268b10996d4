// The form for the periods. They are entered together, since one at a time each would run into the next.

import { fill, focusKey, h } from "./dom.js";
import { openDialog } from "./form.js";
import { edit } from "./workspace.js";

/** @import {Table} from "./workspace.js" */

/** @param {Table} table */
export function openBells(table) {
  const rows = table.rows.map(({ key, cells }) => ({ key, cells: { ...cells } }));
  const body = h("tbody");
  const draw = () => fill(body, ...rows.map((row, i) => h("tr", {}, h("th", { scope: "row" }, String(i + 1)),
    ...table.columns.map(({ name, label, type }) => {
      const value = row.cells[name] ?? "";
      return h("td", {}, h("input", {
        type: type === "time" && /^(\d\d:\d\d)?$/.test(value) ? "time" : "text", value, dir: "auto", "aria-label": `Period ${i + 1}: ${label}`, "data-key": `${i} ${name}`,
        input: (event) => (row.cells[name] = event.target.value),
      }));
    }),
    h("td", {}, h("button", { type: "button", class: "quiet", "aria-label": `Remove period ${i + 1}`, click: () => remove(i) }, "×")))));

  /** @param {number} i */
  const remove = (i) => {
    rows.splice(i, 1);
    draw();
    more.focus();
  };
  const add = () => {
    rows.push({ key: "", cells: { from: rows.at(-1)?.cells.to ?? "" } });
    draw();
    focusKey(body, `${rows.length - 1} from`);
  };
  const more = h("button", { type: "button", click: add }, "Add period");

  /** @param {boolean} agreed */
  const save = (agreed) => {
    const put = rows.filter((row) => !table.rows.some(({ key, cells }) => key === row.key && JSON.stringify(cells) === JSON.stringify(row.cells)));
    const gone = table.rows.map(({ key }) => key).filter((key) => !rows.some((row) => row.key === key));
    return put.length + gone.length > 0 ? edit({ table: table.name, put, delete: gone, agreed }) : undefined;
  };
  draw();
  openDialog("Periods", [
    h("p", { class: "muted" }, "Give every period its times, or none. A pause between two periods needs no row. A new period goes where its time puts it."),
    h("table", { class: "bells" }, h("thead", {}, h("tr", {}, h("td"), ...table.columns.map(({ label }) => h("th", { scope: "col" }, label)), h("td"))), body),
    h("p", {}, more),
  ], [{ label: "Save", run: save }]);
}
