// Draws the week grids of a published timetable from the page's own table of events, which html.go writes.

/**
 * @typedef {object} Calendar
 * @property {string} caption
 * @property {string[]} days
 * @property {string[]} periods
 * @property {number[][] | null} breaks Each is a day, its first period and the period after its last.
 * @property {Record<number, string>} parts The parts of the day, by their first periods.
 * @property {number[][]} pages Each is a first day and the day after the last.
 */

/**
 * @typedef {object} Entry An event on one of its days. Its day is -1 if it is not placed.
 * @property {number} day
 * @property {number} start
 * @property {number} end
 * @property {number} colour
 * @property {string} time
 * @property {string} weeks
 * @property {string} title
 * @property {string} teachers
 * @property {string} groups
 * @property {string} rooms
 */

/**
 * @typedef {object} Owner A teacher, group, resource or student.
 * @property {HTMLAnchorElement} link
 * @property {string} role
 * @property {string} name
 * @property {string} words Its id and name, folded for searching.
 * @property {number[][]} [clashes] A student's pairs of rows that cannot both be attended.
 */

/** @typedef {[string, string, number[], ...number[][]]} Student The id, the name, the rows, and each pair that clash. */

/** More events side by side than this are too narrow to read, so they are listed instead. */
const MOST_LANES = 2;
/** How many grids are drawn before the reader has to scroll for more. */
const BATCH = 8;

/** How many students the directory lists, and how many rows a list shows until it is printed. */
const [MOST_STUDENTS, MOST_ROWS] = [30, 1000];

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Calendar} */
const calendar = JSON.parse(byId("calendar").textContent ?? "");
const rows = [...byId("events").querySelectorAll("tr")].slice(1);
const search = /** @type {HTMLInputElement} */ (byId("search"));
const stage = byId("grids");

/** @type {Owner[]} */
const owners = [...byId("directory").querySelectorAll("a")].map((link) => {
  const role = link.parentElement?.dataset.role ?? "";
  const name = link.textContent ?? "";
  link.href = `#${role}/${encodeURIComponent(link.dataset.id ?? "")}`;
  return { link, role, name, words: fold(`${link.dataset.id} ${name}`) };
});

/** @type {Student[]} */
const students = JSON.parse(document.getElementById("students")?.textContent ?? "[]");
/** @type {string[] | undefined} Their words, once a search needs them. */
let studentWords;
const roll = byId("directory").appendChild(element("section", ""));

/** @type {Owner[]} The owners on view whose grids are not drawn yet. */
let waiting = [];
const more = element("div", "more");

/**
 * Lets a search ignore case and accents.
 * @param {string} text
 */
function fold(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/**
 * @param {string} href
 * @param {string} text
 */
function linkTo(href, text) {
  return Object.assign(document.createElement("a"), { href, textContent: text });
}

/**
 * @param {Student} student
 * @returns {Owner}
 */
function studentOwner([id, name, own, ...clashes]) {
  const link = linkTo(`#student/${encodeURIComponent(id)}`, name ? `${name} (${id})` : id);
  Object.assign(link.dataset, { detail: name && id, rows: own.join(" ") });
  return { link, role: "student", name: name || id, words: "", clashes };
}

/** Lists the first students that fit the search in the directory, and returns them. */
function listStudents() {
  const fitting = search.value === "" ? students : students.filter((_, s) => {
    studentWords ??= students.map(([id, name]) => fold(`${id} ${name}`));
    return matchesSearch(studentWords[s]);
  });
  const first = fitting.slice(0, MOST_STUDENTS).map(studentOwner);
  roll.replaceChildren(...(first.length > 0 ? [element("h2", "", "Students")] : []), ...first.map(({ link }) => link));
  if (fitting.length > first.length) roll.append(element("p", "rest", `And ${fitting.length - first.length} more: search for a name.`));
  return first;
}

/** @param {HTMLTableRowElement} section Its row in the table of class lists. */
function classList(section) {
  const row = Number(section.dataset.row);
  const [day, time, weeks, title, teachers, , rooms, id] = [...rows[row].cells].map((cell) => cell.textContent ?? "");
  const enrolled = students.filter(([, , own]) => own.includes(row));
  const about = [id, `${day} ${time}`, weeks, teachers, rooms, `${enrolled.length} enrolled`].filter(Boolean).join(" · ");
  return element("section", "list", element("h2", "", title), element("p", "", about),
    element("ol", "roll", ...enrolled.map((student) => element("li", "", studentOwner(student).link))));
}

/**
 * Shows the rows of a list that fit the search.
 * @param {HTMLElement} list
 * @param {number} most
 */
function showRows(list, most) {
  let fitting = 0;
  for (const row of [...list.querySelectorAll("tr")].slice(1)) {
    row.hidden = !rowMatches(row) || ++fitting > most;
    const [id] = row.cells;
    if (!row.hidden && row.dataset.row) id.replaceChildren(linkTo(`#class/${encodeURIComponent(id.textContent ?? "")}`, id.textContent ?? ""));
  }
  list.querySelector(".rest")?.remove();
  if (fitting <= most) return;
  const rest = list.appendChild(element("button", "rest", `Show all ${fitting}`));
  rest.addEventListener("click", () => showRows(list, Infinity));
}

/** @param {Owner} owner */
function rowsOf(owner) {
  return (owner.link.dataset.rows?.match(/\d+/g) ?? []).map((row) => rows[Number(row)]);
}

/**
 * @param {Owner} owner
 * @returns {Entry[]} In order of start.
 */
function entriesOf(owner) {
  return rowsOf(owner).flatMap((row) => {
    const [first, start, end, colour, ...others] = (row.dataset.at ?? "-1").split(" ").map(Number);
    const [, time, weeks, title, teachers, groups, rooms] = [...row.cells].map((cell) => cell.textContent ?? "");
    return [first, ...others].map((day) => ({ day, start, end, colour, time, weeks, title, teachers, groups, rooms }));
  }).sort((a, b) => a.start - b.start);
}

/**
 * @param {Entry} entry
 * @param {Owner} owner Its own name is left out.
 * @param {string} [style] "brief" runs the lines together.
 */
function card(entry, owner, style = "") {
  const node = element("div", `event c${entry.colour} ${style}`);
  if (/^(odd|even)/.test(entry.weeks)) node.classList.add("fortnightly");
  node.append(element("span", "time", entry.time), " ", element("b", "", entry.title));
  for (const [kind, text] of [["who", entry.teachers], ["who", entry.groups], ["where", entry.rooms], ["weeks", entry.weeks]]) {
    if (text && text !== owner.name) node.append(" ", element("span", kind, text));
  }
  return node;
}

/**
 * Cuts a day's events into clusters that overlap, and gives each event the first free lane of its cluster.
 * @param {Entry[]} entries In order of start.
 */
function clustersOf(entries) {
  /** @type {{start: number, laneEnds: number[], placed: {entry: Entry, lane: number}[]}[]} */
  const clusters = [];
  for (const entry of entries) {
    if (clusters.at(-1)?.laneEnds.every((end) => end <= entry.start) ?? true) {
      clusters.push({ start: entry.start, laneEnds: [], placed: [] });
    }
    const { laneEnds, placed } = clusters[clusters.length - 1];
    const free = laneEnds.findIndex((end) => end <= entry.start);
    const lane = free < 0 ? laneEnds.length : free;
    laneEnds[lane] = entry.end;
    placed.push({ entry, lane });
  }
  return clusters;
}

/** @param {number} period */
function partAt(period) {
  return Object.entries(calendar.parts).filter(([first]) => Number(first) <= period).at(-1)?.[1];
}

/**
 * Names a part of the day at its first period, and leaves that name out of its periods' own.
 * @param {string} label
 * @param {number} period
 */
function periodHeading(label, period) {
  const part = partAt(period);
  const heading = element("div", "period", part && label.startsWith(`${part} `) ? label.slice(part.length + 1) : label);
  if (period in calendar.parts) heading.prepend(element("b", "part", part ?? ""));
  heading.classList.toggle("new-part", period > 0 && period in calendar.parts);
  return heading;
}

/**
 * @param {Owner} owner
 * @param {Entry[]} entries
 * @param {number[]} page
 */
function week(owner, entries, [first, after]) {
  const grid = element("div", "week");
  /** @type {(node: HTMLElement, column: number, start: number, end: number) => void} */
  const put = (node, column, start, end) => {
    node.style.gridArea = `${start + 2} / ${column + 2} / ${end + 2}`;
    grid.append(node);
  };
  calendar.periods.forEach((label, period) => put(periodHeading(label, period), -1, period, period + 1));
  const widths = [];
  for (let day = first; day < after; day++) {
    const column = day - first;
    put(element("div", "day", calendar.days[day]), column, -1, 0);
    calendar.periods.forEach((_, period) => {
      const closed = calendar.breaks?.some(([on, from, to]) => on === day && from <= period && period < to);
      const slot = element("div", closed ? "slot closed" : "slot");
      slot.classList.toggle("new-part", period > 0 && period in calendar.parts);
      put(slot, column, period, period + 1);
    });
    let lanes = 1;
    for (const { start, laneEnds, placed } of clustersOf(entries.filter((entry) => entry.day === day))) {
      lanes = Math.max(lanes, Math.min(laneEnds.length, MOST_LANES));
      if (laneEnds.length > MOST_LANES) {
        const starts = [...new Set(placed.map(({ entry }) => entry.start))];
        starts.forEach((from, i) => {
          const cards = placed.filter(({ entry }) => entry.start === from).map(({ entry }) => card(entry, owner, "brief"));
          put(element("div", "stack", ...cards), column, from, starts[i + 1] ?? Math.max(...laneEnds));
        });
        continue;
      }
      const cluster = element("div", laneEnds.length > 1 ? "cluster shared" : "cluster");
      cluster.style.gridTemplateColumns = `repeat(${laneEnds.length}, minmax(0, 1fr))`;
      for (const { entry, lane } of placed) {
        const node = cluster.appendChild(card(entry, owner));
        node.style.gridArea = `${entry.start - start + 1} / ${lane + 1} / ${entry.end - start + 1}`;
      }
      put(cluster, column, start, Math.max(...laneEnds));
    }
    widths.push(`minmax(${3 + 5 * lanes}em, ${1 + lanes}fr)`);
  }
  grid.style.gridTemplateColumns = `fit-content(9em) ${widths.join(" ")}`;
  grid.style.gridTemplateRows = `max-content repeat(${calendar.periods.length}, minmax(1.9em, auto))`;
  return element("div", "scroll", grid);
}

/**
 * Draws an owner's week or, in a longer calendar, each week in which it has events.
 * @param {Owner} owner
 */
function sheets(owner) {
  const entries = entriesOf(owner);
  const unplaced = entries.filter((entry) => entry.day < 0).map((entry) => entry.title);
  const clashes = (owner.clashes ?? []).map((pair) => `Cannot attend both ${pair.map((row) => {
    const [day, time, , title] = [...rows[row].cells].map((cell) => cell.textContent);
    return `${title} (${day} ${time})`;
  }).join(" and ")}.`);
  const used = calendar.pages.filter(([first, after]) => entries.some((entry) => first <= entry.day && entry.day < after));
  return (used.length > 0 ? used : calendar.pages.slice(0, 1)).map((page) => {
    const heading = element("h2", "", element("small", "role", owner.role), " ", element("bdi", "", owner.name), " ",
      element("small", "", owner.link.dataset.detail ?? ""));
    const sheet = element("article", "sheet", heading, ...clashes.map((text) => element("p", "alert", text)), week(owner, entries, page));
    if (unplaced.length > 0) sheet.append(element("p", "alert", `Not placed: ${unplaced.join(", ")}`));
    sheet.append(element("footer", "", calendar.caption));
    return sheet;
  });
}

/** @param {Owner[]} teachers */
function overview(teachers) {
  const section = element("section", "list overview", element("h2", "", "All teachers"), element("p", "", calendar.caption));
  const taught = teachers.map(entriesOf);
  for (const [first, after] of calendar.pages) {
    const days = calendar.days.slice(first, after);
    const body = element("tbody", "");
    teachers.forEach((teacher, t) => {
      const cells = days.map((_, column) => element("td", "", ...taught[t].filter((entry) => entry.day === first + column).flatMap((entry, i, day) => [
        ...(i > 0 && partAt(entry.start) !== partAt(day[i - 1].start) ? [element("div", "new-part")] : []), card(entry, teacher, "brief"),
      ])));
      const link = element("a", "", teacher.name);
      link.setAttribute("href", teacher.link.hash);
      body.append(element("tr", "", element("th", "", link), ...cells));
    });
    const headings = ["Teacher", ...days].map((text) => element("th", "", text));
    section.append(element("table", "", element("thead", "", element("tr", "", ...headings)), body));
  }
  return section;
}

/** @param {string} text */
function matchesSearch(text) {
  return fold(search.value).split(/\s+/).every((word) => text.includes(word));
}

/** Returns the owners whose name fits the search or, if there are none, those with an event that does. */
function found() {
  const named = [...owners.filter((owner) => matchesSearch(owner.words)), ...listStudents()];
  if (named.length > 0) return named;
  const fitting = new Set(rows.filter(rowMatches));
  return owners.filter((owner) => rowsOf(owner).some((row) => fitting.has(row)));
}

/** @param {HTMLTableRowElement} row */
function rowMatches(row) {
  return search.value === "" || matchesSearch(fold([...row.cells].map((cell) => cell.textContent).join(" ")));
}

/** @param {number} count */
function drawMore(count) {
  for (const owner of waiting.splice(0, count)) stage.append(...sheets(owner));
  more.remove();
  if (waiting.length > 0) stage.append(more);
}

/**
 * @param {string} kind
 * @param {string} id
 */
function isAt(kind, id) {
  return location.hash === `#${kind}/${encodeURIComponent(id)}`;
}

/** Shows what the address and the search box ask for. */
function show() {
  const view = location.hash.slice(1);
  const listed = new Set(found());
  const student = view.startsWith("student/") && students.find(([id]) => isAt("student", id));
  const chosen = student ? studentOwner(student) : owners.find((owner) => owner.link.hash === location.hash);
  const list = ["events", "wishes", "unplaced", "classes", "unmet"].includes(view) ? document.getElementById(view) : null;
  const section = view.startsWith("class/") && [...document.querySelectorAll("tr")].find((row) => row.dataset.row && isAt("class", row.cells[0].textContent ?? ""));
  for (const owner of owners) owner.link.hidden = !listed.has(owner);
  const current = list || chosen || section || view === "overview" ? location.hash : "#all";
  for (const link of document.querySelectorAll("a")) link.classList.toggle("current", link.hash === current);
  for (const each of document.querySelectorAll("main > .list")) each.classList.toggle("current", each === list);
  stage.replaceChildren();
  waiting = [];
  if (list) {
    showRows(list, MOST_ROWS);
  } else if (section) {
    stage.append(classList(section));
  } else if (view === "overview") {
    stage.append(overview([...listed].filter((owner) => owner.role === "teacher")));
  } else if (chosen || listed.size > 0) {
    waiting = chosen ? [chosen] : [...listed].filter((owner) => owner.role !== "student" || search.value !== "");
    drawMore(BATCH);
  } else {
    stage.append(element("p", "notice", "No timetable matches."));
  }
  scrollTo(0, 0);
}

/** Draws every grid on view at the size of a page, and shrinks those that do not fit on one. */
function layOutForPaper() {
  drawMore(waiting.length);
  const list = document.querySelector("main > .list.current");
  if (list instanceof HTMLElement) showRows(list, Infinity);
  document.body.classList.add("paper");
  let large = [...stage.querySelectorAll("article")];
  for (let scale = 0.92; large.length > 0 && scale > 0.1; scale *= 0.92) {
    large = large.filter((sheet) => sheet.scrollHeight > sheet.clientHeight + 1 || sheet.scrollWidth > sheet.clientWidth + 1);
    for (const sheet of large) sheet.style.setProperty("--scale", String(scale));
  }
}

new IntersectionObserver((seen) => {
  if (seen.some((sighting) => sighting.isIntersecting)) drawMore(BATCH);
}, { rootMargin: "1500px" }).observe(more);
search.addEventListener("input", () => {
  if (location.hash.includes("/")) location.hash = "all";
  else show();
});
byId("print").addEventListener("click", () => print());
addEventListener("hashchange", show);
addEventListener("beforeprint", layOutForPaper);
addEventListener("afterprint", () => document.body.classList.remove("paper"));
show();

export {};
