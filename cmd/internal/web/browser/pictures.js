// Follows docs/first-term.md in Chromium, and takes the manual's pictures on the way. docs/pages.md has the command.

import { readFileSync } from "node:fs";
import path from "node:path";
import { openTab, press, setUp, shows } from "./harness.js";

/** @import {Page} from "playwright-core" */

const walk = setUp(({ workspace, run }) => run("init", "--sheets", workspace));
const demo = setUp(({ workspace, run }) => {
  run("init", "--demo", workspace);
  run("solve", workspace, "--time", "5s", "--workers", "1", "--quiet");
});
const images = path.join(import.meta.dirname, "..", "..", "..", "..", "docs", "images");
const windowOf = (width, height) => ({ viewport: { width, height }, locale: "en-GB" });

/** @type {(page: Page, name: string) => Promise<void>} */
async function shoot(page, name) {
  await page.evaluate(() => window.scrollTo(0, 0));
  await page.screenshot({ path: path.join(images, `${name}.png`), animations: "disabled" });
}

/** @type {(page: Page, group: string) => Promise<void>} */
async function showGroup(page, group) {
  await page.getByLabel("Kind of timetable").selectOption({ label: "Groups" });
  const choice = page.getByLabel("Whose timetable");
  await choice.selectOption(await choice.locator("option").filter({ hasText: group }).first().getAttribute("value"));
  await page.locator("#grid [data-event]").first().waitFor();
}

/** @type {Page} */
let desk;

walk.step("the workbook is imported", async () => {
  desk = await walk.open(walk.link(), windowOf(1100, 720));
  await desk.locator("#upload").setInputFiles(path.join(walk.workspace, "sheets.xlsx"));
  await shows(desk, ".figures", "13 lessons");
  await shoot(desk, "import");
  await press(desk, "Import");
  await shows(desk, "table.rows", "Tom Reed");
});

walk.step("a teacher sends wishes", async () => {
  const teacher = await walk.open(walk.run("links", walk.workspace, "Ana Petrescu").match(/http:[^,]+/)[0], windowOf(760, 860));
  await teacher.getByLabel("I would rather not").check();
  await teacher.getByTitle("Mark all of 08:00").click();
  await teacher.getByLabel("I cannot").check();
  await press(teacher, "Monday");
  await press(teacher, "Save");
  await shows(teacher, "#message", "Saved");
  await shoot(teacher, "wishes");
});

walk.step("the search runs, and a lesson is picked up", async () => {
  await openTab(desk, "Timetable");
  await press(desk, "Start");
  await shows(desk, "#search", "Following changes");
  await showGroup(desk, "1A");
  await desk.locator("#grid [data-event]").filter({ hasText: "Algorithms (lecture)" }).click();
  await press(desk, "Move");
  await desk.locator(".target").first().waitFor();
  await shoot(desk, "moving");
  await desk.keyboard.press("Escape");
});

walk.step("it is published, and a student finds it", async () => {
  await openTab(desk, "Publish");
  await press(desk, "Publish");
  await shows(desk, "#preview", "the same as what is published");
  const student = await walk.open(await desk.locator("#student-link").evaluate((link) => link.href), windowOf(390, 720));
  await student.getByRole("link", { name: "1A" }).first().click();
  await student.locator("#timetable [data-event]").first().waitFor();
  await shoot(student, "student");
});

walk.step("an absence gets its remedies", async () => {
  await openTab(desk, "Term");
  await press(desk, "Report an absence or a closure");
  await desk.getByLabel("Who or what").selectOption({ label: "Ana Petrescu" });
  const [, start] = /start="([\d-]+)"/.exec(readFileSync(path.join(walk.workspace, "problem.xml"), "utf8"));
  const thirdTuesday = new Date(Date.parse(start) + 15 * 24 * 60 * 60 * 1000);
  await desk.getByLabel("First date").fill(thirdTuesday.toISOString().slice(0, 10));
  await press(desk, "Find remedies");
  await shows(desk, "#hits", "in need of a remedy");
  await shoot(desk, "remedies");
});

demo.step("the demo's week", async () => {
  const page = await demo.open(demo.link(), windowOf(1200, 595));
  await openTab(page, "Timetable");
  await showGroup(page, "CS2-A");
  await shoot(page, "week");
});
