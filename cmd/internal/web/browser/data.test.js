// A school is entered from an empty folder, with no terminal and no XML.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { accessible, openTab, press, setUp, shows } from "./harness.js";

const site = setUp(() => {});
const read = (name) => readFileSync(path.join(site.workspace, name), "utf8");
let page;

const openPart = (title) => page.locator(".parts").getByRole("link", { name: title }).click();
const dialog = () => page.locator("dialog.entry");
const closed = () => dialog().waitFor({ state: "detached" });
const focused = () => page.evaluate(() => document.activeElement.textContent);

/** Presses keys, and types what is in quotation marks. */
async function keys(...strokes) {
  for (const stroke of strokes) await (stroke.startsWith("'") ? page.keyboard.type(stroke.slice(1, -1)) : page.keyboard.press(stroke));
}

site.step("an upload shows its receipt, and is written once its columns are mapped", async () => {
  page = await site.open(site.link());
  await shows(page, "h2", "Start a timetable");
  const rows = "Course,Taught by whom,Group,Count\nMaths,Ana,7A,4\nArt,<b>Ben</b>,7A,2\nMaths,Ana,7B,4\n";
  await page.locator("#upload").setInputFiles({ name: "load.csv", mimeType: "text/csv", buffer: Buffer.from(rows) });
  const mapping = page.getByLabel("Taught by whom in load holds");
  await mapping.focus();
  await mapping.selectOption("teachers");
  await shows(page, ".figures", "2 teachers");
  assert.equal(await mapping.evaluate((element) => element === document.activeElement), true);
  assert.equal(existsSync(path.join(site.workspace, "problem.xml")), false);
  await accessible(page);
  await press(page, "Import");
  await shows(page, "table.rows", "<b>Ben</b>");
});

site.step("a room and a course are added by keyboard alone", async () => {
  await openPart("Rooms");
  await page.getByRole("searchbox", { name: "Search the rooms" }).focus();
  await keys("Tab", "Enter", "'Studio'", "Tab", "Tab", "'30'", "Enter");
  await closed();
  assert.equal(await focused(), "Add room");
  assert.match(read("problem.xml"), /<resource id="Studio" seats="30"\/>/);

  await openPart("Courses");
  await page.getByRole("searchbox", { name: "Search the courses" }).focus();
  await keys("Tab", "Enter", "'Music'", "Tab", "'Nobody'", "Enter", "Enter");
  await shows(page, "dialog [role=alert]", "The teacher Nobody is new");
  await accessible(page);
  await dialog().getByRole("combobox", { name: "Teachers" }).focus();
  await keys("Backspace", "'an'", "Enter", "Tab", "'7b'", "Tab", "'3'", "Enter");
  await closed();
  assert.match(read("problem.xml"), /<event id="Music 7B" name="Music" actors="Ana,7B" count="3">\s*<res\/>/);
});

site.step("rows are pasted under their own headings", async () => {
  await openPart("Groups");
  await press(page, "Paste rows");
  await dialog().getByRole("textbox").fill('Size\tClass\n28\t7A\n25\t"8\nA"\n');
  await accessible(page);
  await press(page, "Add these rows");
  await closed();
  assert.match(read("problem.xml"), /id="7A" kind="group" size="28"[^]*id="8 A" kind="group" size="25"/);
});

site.step("a lunch break and a day off are set, and show in the load", async () => {
  await openTab(page, "Rules");
  await press(page, "Lunch break");
  await press(page, "Add the rule");
  await closed();
  await shows(page, "#rule-list table", "Hours a day");

  await press(page, "Not available");
  await keys("Tab", "'Ana'", "Tab", "Space", "Shift+ArrowDown", "Tab");
  await dialog().getByRole("button", { name: "Friday", exact: true }).click();
  await accessible(page);
  await press(page, "Add the rule");
  await closed();
  await accessible(page);
  assert.match(read("prefs/timetabler/Ana.xml"), /<at day="Monday" hour="08:00-10:00"\/>\s*<at day="Friday"\/>/);
  await openTab(page, "Data");
  await openPart("Teachers");
  await shows(page, "tr:has(bdi:text-is('Ana'))", "11 of 46");
  await accessible(page);

  await press(page, "Ana");
  await press(page, "Save and see rules");
  await press(page, "Most hours a day");
  await press(page, "Add the rule");
  await closed();
  assert.match(read("prefs/timetabler/Ana.xml"), /<hours max="6"\/>/);
});

site.step("every kind of rule has a form", async () => {
  await openTab(page, "Rules");
  await press(page, "Another rule…");
  const kinds = await dialog().getByRole("radio").count();
  assert.ok(kinds >= 23);
  for (let i = 0; i < kinds; i++) {
    await dialog().getByRole("radio").nth(i).check();
    await keys("Enter");
    await dialog().getByLabel("Strength").waitFor();
    await keys("Escape", "Enter");
  }
  await keys("Escape");
  assert.equal(await focused(), "Another rule…");
});

site.step("a rename follows through, a deletion asks first, and both are undone", async () => {
  await openTab(page, "Data");
  const before = read("problem.xml");
  await press(page, "Ana");
  await dialog().getByLabel("Short name").fill("AP");
  await keys("Enter");
  await closed();
  assert.match(read("prefs/timetabler/Ana.xml"), /actor="AP"/);
  assert.match(read("problem.xml"), /<actor id="AP" name="Ana"/);

  await press(page, "Ana");
  await press(page, "Delete");
  await shows(page, "dialog [role=alert]", "The rules and wishes of AP are deleted too");
  await keys("Enter");
  await closed();
  assert.equal(await focused(), "Add teacher");
  await keys("Control+z");
  await shows(page, "#message", "Undone: deleting teacher AP");
  await keys("Control+z");
  await shows(page, "#message", "Undone: changing teacher");
  assert.equal(read("problem.xml"), before);
});

site.step("a second timetabler's change to the same cell is refused, with the form kept", async () => {
  const other = await site.open(`${site.link()}#data?part=rooms`, { viewport: { width: 390, height: 800 } });
  await openPart("Rooms");
  for (const [one, seats] of [[page, "31"], [other, "32"]]) {
    await press(one, "Studio");
    await one.getByLabel("Seats", { exact: true }).fill(seats);
  }
  await press(page, "Save");
  await closed();
  await press(other, "Save");
  await shows(other, "dialog [role=alert]", 'set "Seats" to "31"');
  assert.equal(await other.getByLabel("Seats", { exact: true }).inputValue(), "32");
  await accessible(other);
});

site.step("the calendar takes a holiday and other bells", async () => {
  await openPart("Calendar");
  await shows(page, ".facts", /Minutes in a period.?60/);
  await press(page, "Add holiday");
  await dialog().getByLabel("From", { exact: true }).fill("2027-12-24");
  await press(page, "Save");
  await closed();
  await press(page, "Edit week and term");
  await dialog().getByLabel("The day starts").fill("08:30");
  await dialog().getByLabel("The day ends").fill("20:30");
  await press(page, "Save");
  await press(page, "Go ahead");
  await closed();
  assert.match(read("problem.xml"), /<holiday from="2027-12-24"\/>/);
  assert.match(read("prefs/timetabler/7A.xml"), /<hours max="1" hour="12:30-14:30"\/>/);

  await press(page, "Edit periods");
  await dialog().getByLabel("Period 1: Ends").fill("09:40");
  await dialog().getByLabel("Period 2: Starts").fill("09:45");
  await press(page, "Remove period 12");
  await accessible(page);
  await press(page, "Save");
  await closed();
  await shows(page, ".periods", "09:45–10:30");
  assert.equal(await focused(), "Edit periods");
  await accessible(page);
});
