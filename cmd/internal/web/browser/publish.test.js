// Publishing, and what teachers and students see of it.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { accessible, press, setUp, shows } from "./harness.js";

/** @import {Page} from "playwright-core" */

const site = setUp(({ workspace, copySchool, run }) => {
  copySchool();
  writeFileSync(path.join(workspace, "prefs", "anca.xml"), '<prefs actor="A"/>');
  run("solve", workspace, "--first", "--quiet", "--workers", "1");
});
const { open, step } = site;
const phone = { viewport: { width: 390, height: 800 } };
const teacherLink = () => site.run("links", site.workspace, "A").match(/http:[^,]+/)[0];

/** @type {Page} */
let desk;
/** @type {Page} */
let student;
let studentLink = "";

/** @param {Page} page */
const lecture = (page) => page.locator('#timetable [data-event="Lecture"]');
/** @param {Page} page */
const calendar = async (page) => (await fetch(await page.locator("a.feed").evaluate((link) => link.href))).text();

step("the timetabler publishes, and a student joins two groups by keyboard", async () => {
  desk = await open(`${site.link()}#publish`);
  await shows(desk, "#standing", "Nothing is published yet");
  await press(desk, "Publish");
  await shows(desk, "#preview", "the same as what is published");
  studentLink = await desk.locator("#student-link").evaluate((link) => link.href);

  student = await open(studentLink, phone);
  await shows(student, "#subtitle", "Published on");
  await accessible(student);
  for (const group of ["g1", "g2"]) {
    await student.locator("#search").fill(group);
    await student.keyboard.press("Enter");
    await shows(student, "#chosen-title:focus", group);
    await student.keyboard.press("Tab");
    await student.keyboard.press("Enter");
    await shows(student, "#chosen-title:focus", "My timetable");
  }
  await student.goto(studentLink);
  await shows(student, "#timetable", "<script>alert(2)</script>");
  assert.equal(await lecture(student).count(), 1);
  assert.equal((await calendar(student)).match(/BEGIN:VEVENT/g).length, 17);
  await accessible(student);
});

step("a late wish is told, and the student sees nothing until it is published", async () => {
  const [before, feed] = [await lecture(student).locator(".time").textContent(), await calendar(student)];
  const teacher = await open(teacherLink(), phone);
  await teacher.getByTitle(`Mark all of ${before.match(/[A-Z]\w+/)[0]}`).click();
  await press(teacher, "Save");
  await shows(teacher, "#late", "not in force");

  site.run("solve", site.workspace, "--from", path.join(site.workspace, "out"), "--keep", "50", "--first", "--quiet", "--workers", "1");
  await shows(desk, "#affected", "Anca Avram");
  await shows(desk, "#late", "Anca Avram");
  await accessible(desk);
  assert.equal(await calendar(student), feed);

  await press(desk, "Publish");
  await teacher.locator("#late").waitFor({ state: "hidden" });
  await student.reload();
  assert.notEqual(await lecture(student).locator(".time").textContent(), before);
  assert.notEqual(await calendar(student), feed);
});

step("closed wishes can be read but not changed, in Arabic from right to left", async () => {
  await press(desk, "Close wishes");
  await shows(desk, "#message", "closed");
  const teacher = await open(teacherLink(), { ...phone, locale: "ar-EG" });
  await shows(teacher, "#closed", "أُغلق باب الرغبات");
  await shows(teacher, "#timetable h3", /^ال/);
  assert.equal(await teacher.locator("html").getAttribute("dir"), "rtl");
  await accessible(teacher);
  await press(teacher, "الرغبات");
  assert.ok(await teacher.locator("#painter td button").first().isDisabled());
  await teacher.locator("#language").selectOption("de");
  await shows(teacher, "#translated", "Sprachmodell");
});

step("the static site opens from a disk, in the browser's language", async () => {
  site.run("export", site.workspace, "--format", "site");
  const page = await open(pathToFileURL(path.join(site.workspace, "out", "site", "index.html")).href, { ...phone, locale: "ro" });
  await shows(page, "#found h3", "Grupe");
  await page.getByRole("link", { name: "G1" }).click();
  await lecture(page).waitFor();
  assert.match(await page.locator("a.feed").getAttribute("href"), /^actors\/\w+\.ics$/);
});

step("a revoked link shows nothing", async () => {
  desk.once("dialog", (dialog) => dialog.accept());
  await press(desk, "Revoke it");
  await shows(desk, "#message", "no longer works");
  assert.equal((await fetch(studentLink)).status, 401);
});
