// Meeting patterns and students with requests of their own, on the board, under a student's link and in index.html.

import assert from "node:assert/strict";
import { cpSync } from "node:fs";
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

step("index.html leads from a class list to a student's week", async () => {
  const page = await open(`${pathToFileURL(path.join(site.workspace, "out", "index.html"))}#classes`);
  await page.getByRole("link", { name: "Biology lecture" }).click();
  await page.locator(".roll").getByRole("link", { name: "Greta Ito" }).click();
  await shows(page, ".sheet h2", "Greta Ito");
  assert.equal(await page.locator(".sheet .event", { hasText: "Biology lecture" }).count(), 3);
});
