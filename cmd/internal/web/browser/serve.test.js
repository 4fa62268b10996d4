// Both pages in real Chromium, against a real server. The tests run in order, and each builds on the one before.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { build, openBrowser, serve } from "./harness.js";

/** @import {Browser, BrowserContextOptions, Page} from "playwright-core" */

const scratch = mkdtempSync(path.join(tmpdir(), "orar-browser-"));
const workspace = path.join(scratch, "school");
const descriptor = path.join(workspace, "prefs", "anca.xml");
const saved = () => readFileSync(descriptor, "utf8");

/** @type {string[]} script errors, dialogs and breaches of the content security policy */
const mishaps = [];
let program = "";
/** @type {Awaited<ReturnType<typeof serve>>} */
let server;
/** @type {Browser} */
let browser;
/** @type {Page} */
let desk;
/** @type {Page} */
let teacher;

/**
 * @param {string} link
 * @param {BrowserContextOptions} options
 */
async function open(link, options) {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(30_000);
  page.on("pageerror", (error) => mishaps.push(error.message));
  page.on("console", (message) => message.text().includes("Content Security Policy") && mishaps.push(message.text()));
  page.on("dialog", (dialog) => {
    mishaps.push(`dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  await page.goto(link);
  return page;
}

/** @type {(page: Page, name: string) => Promise<void>} */
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
/** @type {(page: Page, selector: string, text: string | RegExp) => Promise<void>} */
const shows = (page, selector, text) => page.locator(selector).filter({ hasText: text }).first().waitFor();
/** @param {string} event */
const card = (event) => desk.locator(`#grid [data-event="${event}"]`);
/** @param {string} event */
const timeOf = (event) => card(event).locator(".time").textContent();

let failed = false;

/**
 * A test that is skipped once an earlier one has failed, since it could only wait in vain.
 * @param {string} title
 * @param {() => Promise<void>} run
 */
function step(title, run) {
  test(title, async (context) => {
    if (failed) return context.skip("an earlier step failed");
    failed = true;
    await run();
    failed = false;
  });
}

before(async () => {
  cpSync(path.join(import.meta.dirname, "..", "testdata", "school"), workspace, { recursive: true });
  // The best cost under this wish is far out of a proof's reach, so the search runs until it is stopped.
  writeFileSync(path.join(workspace, "prefs", "all.xml"), '<prefs><apart min="2" penalty="1"/></prefs>');
  program = build(scratch);
  [server, browser] = await Promise.all([serve(program, workspace), openBrowser()]);
  desk = await open(server.link, { viewport: { width: 1280, height: 800 } });
});

after(async () => {
  await Promise.all([browser?.close(), server?.kill()]);
  rmSync(scratch, { recursive: true });
});

step("a teacher blocks a day on a phone, and the running search clears it", async () => {
  await desk.getByText("Settings for the next start").click();
  await desk.getByLabel("Method").selectOption("auto");
  await desk.getByLabel("Seconds").fill("0");
  await press(desk, "Start");
  await shows(desk, "#summary", "Every event is placed");
  await shows(desk, "#grid .card", "Monday");
  await desk.locator("#chart svg").waitFor();

  await press(desk, "People");
  await shows(desk, "#people-title", "1 of 4 teachers");
  const link = await desk.getByRole("link", { name: "Anca Avram" }).evaluate((a) => a.href);
  await press(desk, "Timetable");

  const before = saved();
  teacher = await open(link, { viewport: { width: 360, height: 740 }, hasTouch: true });
  await teacher.getByRole("button", { name: "Monday", exact: true }).tap();
  await press(teacher, "Save");
  await shows(teacher, "#message", /^Saved/);
  assert.equal(saved(), before.replace("</prefs>", "\t<exclude day='Monday'/>\n</prefs>"));
  assert.ok(await teacher.evaluate(() => document.documentElement.scrollWidth <= 360), "the page fits the phone");

  await desk.waitForFunction(() => {
    const cards = [...document.querySelectorAll("#grid .card")];
    return cards.length === 6 && !cards.some((each) => each.textContent.includes("Monday"));
  });
  assert.equal(await desk.locator("#search").textContent(), "Searching");
  await press(teacher, "My timetable");
  await shows(teacher, "#timetable", "Algorithms lab");
  await shows(teacher, "#unmet", "Lab.");
});

step("an event that is dragged and pinned is still there after a crash", async () => {
  await press(desk, "Pause");
  await shows(desk, "#search", "Paused");
  await desk.getByLabel("Pin what I move").uncheck();
  await card("Lab.1").hover();
  await desk.mouse.down();
  await desk.mouse.move(20, 20);
  await shows(desk, '.target[data-day="0"][data-period="0"]', "Ruled out");
  const from = await timeOf("Lab.1");
  const target = desk.locator(`.target:is(.can, .rather-not):not([aria-label^="${from}"])`).first();
  const [to] = (await target.getAttribute("aria-label")).split(": ");
  await target.hover();
  await desk.mouse.up();
  await card("Lab.1").filter({ hasText: to }).waitFor();
  await press(desk, "Pin");
  await card("Lab.1").getByLabel("Pinned").waitFor();

  await server.kill();
  server = await serve(program, workspace);
  await desk.goto(server.link);
  await card("Lab.1").getByLabel("Pinned").waitFor();
  assert.equal(await timeOf("Lab.1"), to);
  await teacher.goto(teacher.url().replace(/:\d+/, `:${new URL(server.link).port}`));
  await shows(teacher, "h1", "Anca Avram");
});

step("an event is moved by keyboard, and the move undone", async () => {
  const from = await timeOf("Lab.2");
  await card("Lab.2").press("Enter");
  await desk.keyboard.press("Enter"); // on Move
  await desk.locator(".target:focus").waitFor();
  await desk.keyboard.press("ArrowDown");
  await shows(desk, "#message", /Monday.* 09:00.*Ruled out/);
  await desk.locator(`.target:is(.can, .rather-not):not([aria-label^="${from}"])`).first().press("Enter");
  await card("Lab.2").filter({ hasNotText: from }).waitFor();
  await press(desk, "Undo");
  await card("Lab.2").filter({ hasText: from }).waitFor();
});

step("the form works by keyboard, and warns of too little room", async () => {
  await teacher.getByLabel("Tuesday 08:00").focus();
  for (const key of ["Shift+ArrowDown", "ArrowRight", "Space"]) await teacher.keyboard.press(key);
  for (const slot of ["Tuesday 08:00", "Tuesday 09:00", "Wednesday 09:00"]) await teacher.getByLabel(`${slot}: Cannot`).waitFor();
  await press(teacher, "+ Days a week");
  await teacher.keyboard.type("1");
  await teacher.getByLabel("How much it matters").selectOption("Without fail");
  await shows(teacher, "#warnings", "Too little room");
  await press(teacher, "Save");
  await shows(teacher, "#message", /^Saved/);
  assert.match(saved(), /<days max='1'\/>/);
});

step("the timetabler is led from an impossible problem to the line at fault", async () => {
  // The pin may lie in a period that has just been ruled out, and would then be a second, equally good explanation.
  await card("Lab.1").click();
  await press(desk, "Take out");
  await card("Lab.1").waitFor({ state: "detached" });
  await press(desk, "Rules");
  await press(desk, "Find out");
  await desk.locator("#explanation li").filter({ hasText: "1 day" }).getByRole("button", { name: "prefs/anca.xml" }).last().click();
  await shows(desk, "#viewer .marked", "<days max='1'/>");
  await press(desk, "Close");
});

step("the editor marks a line at fault, and a late save loses nothing", async () => {
  await press(teacher, "XML");
  await teacher.locator("#xml").fill('<prefs actor="A">\n  <exclude day="Someday"/>\n</prefs>\n');
  await shows(teacher, "#gutter .bad", "2");
  await shows(teacher, "#faults", "Someday");

  const [mine, theirs] = ['<prefs actor="A"><!-- mine --></prefs>', '<prefs actor="A"><!-- theirs --></prefs>'];
  await teacher.locator("#xml").fill(mine);
  writeFileSync(descriptor, theirs);
  await press(teacher, "Save");
  await teacher.locator("#conflict").waitFor();
  assert.deepEqual([saved(), await teacher.inputValue("#theirs"), await teacher.inputValue("#yours")], [theirs, theirs, mine]);
  await press(teacher, "Replace it with mine");
  await shows(teacher, "#message", /^Saved/);
  assert.equal(saved(), mine);
});

step("names stay text, and no script failed", async () => {
  await press(desk, "Timetable");
  await desk.getByLabel("Whose timetable").selectOption("<img src=x onerror=alert(1)>");
  await shows(desk, "#grid .card", "<script>alert(2)</script>");
  await shows(desk, "h1", "School <b>One</b>");
  assert.deepEqual(mishaps, []);
});
