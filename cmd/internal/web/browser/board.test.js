// Arranging by hand: nothing moves but what must, and the page says what did.

import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { accessible, openTab, press, setUp, shows } from "./harness.js";

/** @import {Page} from "playwright-core" */

const site = setUp(({ workspace, copySchool }) => {
  copySchool();
  // Under this wish a search that started again would find much to move.
  mkdirSync(path.join(workspace, "prefs", "timetabler"));
  writeFileSync(path.join(workspace, "prefs", "timetabler", "all.xml"), '<prefs><apart min="2" penalty="1"/></prefs>');
});
const { step } = site;

/** @type {Page} */
let desk;

const card = (event) => desk.locator(`#grid [data-event="${event}"]`).first();
const target = ({ day, period }) => desk.locator(`.target[data-day="${day}"][data-period="${period}"]`);
const api = async (route) => (await fetch(site.link().replace("?", `api/${route}${route.includes("?") ? "&" : "?"}`))).json();
const placed = async () => (await api("timetable")).placements;
const sameTime = (a, b) => a.day === b.day && a.period === b.period;

/** The ids of the events that are no longer where they were. */
async function movedSince(before) {
  const now = await placed();
  const place = (at) => JSON.stringify({ ...at, pinned: false });
  return Object.keys(before).filter((id) => place(before[id]) !== place(now[id])).sort();
}

async function dragTo(event, at) {
  await card(event).hover();
  await desk.mouse.down();
  await desk.mouse.move(20, 20);
  await target(at).hover();
  await desk.mouse.up();
}

step("after a search, a move and a saved wish leave everything else where it was", async () => {
  desk = await site.open(`${site.link()}#timetable?kind=teacher&who=A`);
  await desk.getByText("Search settings").click();
  await desk.getByLabel("Seconds").fill("0.3");
  await desk.getByLabel("Pin what I move").uncheck();
  await press(desk, "Start");
  await shows(desk, "#summary", "Every lesson is placed");
  await shows(desk, "#search", "Following changes");

  let before = await placed();
  await dragTo("Lab.1", (await api("slots?event=Lab.1")).slots.find((slot) => !slot.blocker && slot.day !== before["Lab.1"].day));
  await shows(desk, "#moved", "1 lesson moved");
  assert.deepEqual(await movedSince(before), ["Lab.1"]);

  before = await placed();
  await openTab(desk, "People");
  const teacher = await site.open(await desk.getByRole("link", { name: "<img src=x" }).evaluate((a) => a.href));
  const { day } = before["Logic.1"];
  await teacher.getByRole("button", { name: (await api("problem")).calendar.days[day], exact: true }).click();
  await press(teacher, "Save");
  await desk.locator("#news").getByRole("link", { name: "See which" }).click();
  await shows(desk, "#moved", "new wishes");
  assert.deepEqual(await movedSince(before), Object.keys(before).filter((id) => id.startsWith("Logic") && before[id].day === day));
  await shows(desk, "#summary", /^Every lesson is placed · cost/);
  await teacher.close();
  await accessible(desk);
});

step("a drop on another event swaps the two, and the keys undo and redo it", async () => {
  await press(desk, "Stop");
  const before = await placed();
  await dragTo("Lab.2", before["Lab.3"]);
  await shows(desk, "#moved", "By swapping");
  assert.deepEqual(await movedSince(before), ["Lab.2", "Lab.3"]);
  assert.ok(sameTime((await placed())["Lab.3"], before["Lab.2"]));
  await desk.keyboard.press("Control+z");
  await shows(desk, "#moved", "By undoing");
  assert.deepEqual(await movedSince(before), []);
  await desk.keyboard.press("Control+y");
  await shows(desk, "#moved", "By redoing");
  assert.equal(await desk.evaluate(() => document.activeElement.dataset.event), "Lab.2", "the focus stays on the event");
});

step("a blocked slot offers ways to make room, all by keyboard", async () => {
  const before = await placed();
  await desk.keyboard.press("/");
  await desk.keyboard.type("algorithms lab.4");
  await desk.keyboard.press("Enter");
  await desk.locator('[data-event="Lab.4"]:focus').waitFor();
  await desk.keyboard.press("m");
  await desk.locator(".target:focus").waitFor();
  await accessible(desk);
  await target(before["Arabic.1"]).press("Enter");
  await desk.locator(".way button:focus").waitFor();
  await accessible(desk);
  const offered = await desk.locator(".way").first().locator("li").count();
  await desk.keyboard.press("Enter");
  await shows(desk, "#moved", "By moving");
  assert.equal((await movedSince(before)).length, 1 + offered);
  assert.ok(sameTime((await placed())["Lab.4"], before["Arabic.1"]));
  await shows(desk, "#summary", /^Every lesson is placed · cost/);
  assert.equal(await desk.evaluate(() => document.activeElement.dataset.event), "Lab.4");
});

step("a room is chosen on the board of all rooms, which a reload keeps", async () => {
  await desk.getByLabel("Kind of timetable").selectOption("Rooms");
  await desk.getByLabel("Whose timetable").selectOption("All rooms");
  await desk.reload();
  await desk.getByLabel("Pin what I move").uncheck();
  const other = (await placed())["Lab.5"].resources.includes("R1") ? "R2" : "R1";
  await card("Lab.5").click();
  await accessible(desk);
  await press(desk, "Room");
  await press(desk, other);
  const arrived = desk.locator(`[data-subject="${other}"] [data-event="Lab.5"]`);
  await arrived.or(desk.locator(".way")).first().waitFor();
  if (await desk.locator(".way").count()) await desk.locator(".way button").first().click();
  await arrived.waitFor();
});

step("a broken rule leads to its events, a verdict does not outlive its rules, and Mend moves only those", async () => {
  await openTab(desk, "Rules");
  await press(desk, "Find out");
  await shows(desk, "#explanation", "Yes");
  const before = await placed();
  const days = (await api("problem")).calendar.days;
  writeFileSync(path.join(site.workspace, "prefs", "timetabler", "late.xml"), `<prefs><event id="Lab.5"><exclude day="${days[before["Lab.5"].day]}"/></event></prefs>`);
  await shows(desk, "#explanation", "have changed");
  await desk.locator("#violations li").filter({ hasText: "late.xml" }).getByRole("link", { name: "Show 1 lesson" }).click();
  await desk.locator('.sought[data-event="Lab.5"]:focus').waitFor();
  assert.deepEqual(await movedSince(before), []);
  await press(desk, "Mend");
  await shows(desk, "#moved", "By mending");
  assert.deepEqual(await movedSince(before), ["Lab.5"]);
});

step("a named version outlives a crash, and is compared and restored on a phone", async () => {
  const named = await placed();
  await openTab(desk, "Versions");
  await desk.getByLabel("A name for the draft").fill("For the <dean>");
  await desk.keyboard.press("Enter");
  await shows(desk, "#versions", "For the <dean>");
  await openTab(desk, "Timetable");
  await card("Lecture").press("Delete");
  await shows(desk, "#summary", "1 lesson not placed");

  await site.crash();
  desk = await site.open(`${site.link()}#versions`, { viewport: { width: 390, height: 800 }, hasTouch: true });
  await press(desk, "Compare: For the <dean>");
  await shows(desk, "#comparison-title", "1 lesson differs");
  await shows(desk, "#differences select", "Anca Avram");
  assert.equal(await desk.locator(".side-by-side .sought").count(), 1);
  await accessible(desk);
  await press(desk, "Restore: For the <dean>");
  await shows(desk, "#comparison-title", "No lesson differs");
  assert.deepEqual(await placed(), named);
  for (const [tab, part] of Object.entries({ Timetable: "#grid .card", Rules: "#violations li", People: "#roll li", Downloads: "#downloads li" })) {
    await openTab(desk, tab);
    await shows(desk, part, /./);
    await accessible(desk);
    assert.doesNotMatch(await desk.locator("body").innerText(), /\b(actor|anneal|seed)/i);
  }
});

step("a fortnightly lesson keeps its weeks when it is moved", async () => {
  writeFileSync(path.join(site.workspace, "out", "timetable.xml"), '<timetable><event id="Law.1" day="Mon" start="8" week="even" resources="R2"/></timetable>');
  desk = await site.open(`${site.link()}#timetable?kind=teacher&who=CON`);
  await desk.locator('#unplaced [data-event="Law.2"]').waitFor();
  await dragTo("Law.1", { day: 2, period: 2 });
  await shows(desk, "#selected", /Wednesday.*even weeks/);
});
