// Meeting patterns and students with requests of their own, on the board, under a student's link and in index.html.

import assert from "node:assert/strict";
import { cpSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { accessible, openTab, press, setUp, shows } from "./harness.js";

const site = setUp(({ workspace, run }) => {
  cpSync(path.join(import.meta.dirname, "../../../../examples/university"), workspace, { recursive: true });
  run("solve", workspace, "--steps", "20000", "--quiet", "--workers", "1");
});
const { open, step } = site;

/** @type {import("playwright-core").Page} */
let desk;

step("a class is a tile on each of its days, and moves by any of them", async () => {
  desk = await open(`${site.link()}#timetable?kind=teacher&who=Okoye`);
  const tiles = desk.locator('#grid [data-event="Biology lecture"]');
  await tiles.last().click();
  assert.equal(await tiles.count(), 3);
  await desk.locator("#class-list summary").click();
  await shows(desk, "#class-list", "Ada Berg");
  await accessible(desk);
  await press(desk, "Move");
  await desk.locator('.target[data-day="4"][data-period="0"]').click();
  await shows(desk, "#selected", /Monday, Wednesday, Friday.*08:30–09:20/);
  await shows(desk, "#selected", "10 enrolled");
});

step("a teacher of sections can mark their week", async () => {
  const link = site.run("links", site.workspace, "Okoye", "--public-url", new URL(site.link()).origin).toString().split("\n")[1].split(",")[3];
  const teacher = await open(link);
  await shows(teacher, "#room", /your lessons take \d+/);
});

step("a student's link shows their own week and calendar, until it is revoked", async () => {
  await openTab(desk, "People");
  await desk.locator("#find-student").fill("elif");
  const link = await desk.getByRole("link", { name: "Elif Grant (s05)" }).evaluate((a) => a.href);
  const student = await open(link, { viewport: { width: 390, height: 800 } });
  await shows(student, "#chosen-title", "Elif Grant");
  await shows(student, "#timetable", "Workshop");
  await shows(student, "#dated-week", "Calculus");
  assert.doesNotMatch(await student.locator("main").textContent(), /Biology/);
  await accessible(student);
  const feed = await student.locator("a.feed").evaluate((a) => a.href);
  assert.equal((await (await fetch(feed)).text()).match(/BEGIN:VEVENT/g).length, 3);
  site.run("links", site.workspace, "--each-student", "s05", "--revoke");
  assert.equal((await fetch(feed)).status, 401);
});

step("a pattern, a section and a request are entered on the Data tab", async () => {
  const dialog = desk.locator("dialog.entry");
  const enter = async (part, button, cells) => {
    await desk.locator(".parts").getByRole("link", { name: part }).click();
    await press(desk, button);
    for (const [label, value] of Object.entries(cells)) await dialog.getByLabel(label, { exact: true }).fill(value);
    await dialog.getByRole("button", { name: "Save", exact: true }).click();
    await dialog.waitFor({ state: "detached" });
  };
  await openTab(desk, "Data");
  await enter("Patterns", "Add meeting time", { Pattern: "TTh 75", "On all of": "Mon,Wed", Starts: "10:00", "Minutes long": "75" });
  await shows(desk, "table.rows", "Mon,Wed");
  await enter("Sections", "Add section", { "Asked for as": "STAFF 1", Classes: "Staff meeting" });
  await enter("Students", "Ada Berg", { Requests: "staff" });
  await desk.getByRole("searchbox", { name: "Search the students" }).fill("staff");
  await shows(desk, "table.rows tbody", /^Ada Berg.*s01/);
  await accessible(desk);
});

step("a late request is shown as not met, until a search enrols the student", async () => {
  await shows(desk, "#summary", "1 request not met");
  await openTab(desk, "Publish");
  await shows(desk, "main", "The draft is not finished: 1 request not met");
  await openTab(desk, "Timetable");
  await shows(desk, "#waiting", /Ada Berg.*STAFF 1/);
  await accessible(desk);
  await press(desk, "Start");
  await desk.locator("#waiting").waitFor({ state: "hidden" });
  if (await desk.locator("#stop").isVisible()) await press(desk, "Stop");
});

step("index.html leads from a class list to a student's week", async () => {
  const page = await open(`${pathToFileURL(path.join(site.workspace, "out", "index.html"))}#classes`);
  await page.getByRole("link", { name: "Biology lecture" }).click();
  await page.locator(".roll").getByRole("link", { name: "Greta Ito" }).click();
  await shows(page, ".sheet h2", "Greta Ito");
  assert.equal(await page.locator(".sheet .event", { hasText: "Biology lecture" }).count(), 3);
});

step("a student is warned of two classes at once, under their link, the shared one and in index.html", async () => {
  writeFileSync(path.join(site.workspace, "out", "timetable.xml"), `<timetable>
    <event id="Writing seminar" day="Tue,Thu" start="10:00" students="s04"/><event id="Ecology" day="Tue,Thu" start="10:00" students="s04"/></timetable>`);
  const student = await open(site.run("links", site.workspace, "--each-student", "s04").toString().match(/http:[^,\s]+/)[0]);
  await shows(student, ".clashes", /cannot attend both .Ecology. and .Writing seminar/);
  await accessible(student);
  const shared = site.run("links", site.workspace, "--students").toString().match(/http:[^,\s]+/)[0];
  await shows(await open(`${shared}#event=Ecology&event=Writing+seminar`), ".clashes", /^You cannot attend both .Ecology. and .Writing seminar..$/);
  site.run("export", site.workspace, path.join(site.workspace, "out"), "--format", "html", "-o", path.join(site.workspace, "pages"));
  const page = await open(`${pathToFileURL(path.join(site.workspace, "pages", "index.html"))}#student/s04`);
  await shows(page, ".sheet .alert", /Cannot attend both Writing seminar \(Tuesday, Thursday 10:00–11:15\) and Ecology/);
});
