// Who has sent wishes, and everybody's links.

import { absolute, call } from "./api.js";
import { $, copy, field, fill, h, name, reporting, say } from "./dom.js";
import { byName } from "./subjects.js";

/** @import {Person} from "./types.js" */

const mostShown = 300;

/** @type {Person[]} */
let people = [];

/** @param {HTMLElement} element */
export function mount(element) {
  const whom = { teachers: "Teachers", silent: "Teachers who have not sent wishes", all: "Everybody" };
  fill(element, h("section", { class: "panel" },
    h("h2", { id: "people-title" }),
    h("div", { class: "row tools", input: draw },
      h("input", { id: "find", type: "search", placeholder: "Find a name", "aria-label": "Find a name" }),
      h("select", { id: "whom", "aria-label": "Whom to list" }, ...Object.entries(whom).map(([value, label]) => h("option", { value }, label)))),
    h("ul", { id: "roll", class: "lines" })));
}

export async function show() {
  ({ people } = await call("GET", "people"));
  draw();
}

function draw() {
  const teachers = people.filter(({ kind }) => kind === "teacher");
  const silent = teachers.filter(({ file }) => !file);
  $("people-title").textContent = `${teachers.length - silent.length} of ${teachers.length} teachers have sent wishes`;
  const sought = field("find").value.toLowerCase();
  const listed = ({ teachers, silent }[field("whom").value] ?? people)
    .filter((person) => `${person.name} ${person.id}`.toLowerCase().includes(sought)).sort((a, b) => byName(a.name || a.id, b.name || b.id));
  fill($("roll"), ...listed.slice(0, mostShown).map(row),
    listed.length === 0 && h("li", {}, "Nobody."),
    listed.length > mostShown && h("li", {}, `And ${listed.length - mostShown} more; find them by name.`));
}

/** @param {Person} person */
function row(person) {
  const who = person.name || person.id;
  /** @type {(label: string, action: () => unknown) => HTMLElement} */
  const button = (label, action) => h("button", {
    type: "button", class: "quiet", "aria-label": `${label}: ${who}`, "data-key": `${label} ${person.id}`, click: reporting(action),
  }, label);
  return h("li", {},
    h("a", { class: "grow", href: person.link, target: "_blank" }, name(who)),
    h("span", { class: person.file ? "pill can" : "pill rather-not", title: person.file }, person.file ? "Sent" : "Not sent"),
    h("span", { class: "row" },
      button("Copy link", () => copy(absolute(person.link))),
      person.feed && button("Copy calendar link", () => copy(absolute(person.feed))),
      button("Revoke", async () => {
        if (!window.confirm(`Both links of ${who} will stop working, and new ones will take their place.`)) return;
        await call("POST", "revoke", { actor: person.id });
        await show();
        say(`${who} has new links.`);
      })));
}
