// The daily work of a term, and what teachers and students see of it.

import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { accessible, press, setUp, shows } from "./harness.js";

/** @import {Page} from "playwright-core" */

const site = setUp(({ workspace, run }) => {
  writeFileSync(path.join(workspace, "problem.xml"), `<problem name="Hillside">
    <calendar days="Mon-Fri" from="08:00" to="13:00" start="2077-03-01" weeks="6" timezone="Europe/London"><holiday from="2077-03-05"/></calendar>
    <actors><actor id="Ada" name="Ada Okafor" kind="teacher"/><actor id="Bo" name="Bo Lindqvist" kind="teacher"/>
      <actor id="1A" kind="group" size="20"/><actor id="1B" kind="group" size="20"/></actors>
    <resources><resource id="Lab" seats="24"/><resource id="Hall" seats="90"/></resources>
    <events><event id="Art" actors="Ada,1A"><res id="Hall"/></event><event id="Botany" actors="Ada,1A" length="2"><res id="Lab"/></event>
      <event id="Art B" name="Art" actors="Bo,1B"><res id="Hall"/></event></events></problem>`);
  mkdirSync(path.join(workspace, "out"));
  writeFileSync(path.join(workspace, "out", "timetable.xml"), `<timetable><event id="Art" day="Tue" start="8" resources="Hall"/>
    <event id="Botany" day="Tue" start="10" resources="Lab"/><event id="Art B" day="Tue" start="11" resources="Hall"/></timetable>`);
  run("publish", workspace);
});
const { open, step } = site;
const phone = { viewport: { width: 390, height: 800 } };
const linksOf = (/** @type {string} */ id) => site.run("links", site.workspace, id).match(/http:[^,\s]+/g);
const feedOf = async (/** @type {string} */ id) => (await (await fetch(linksOf(id)[1])).text()).replaceAll("\r\n", " ");

/** @type {Page} */
let desk;

step("a teacher is reported ill, and a cover and a make-up reach the student's page and three feeds", async () => {
  desk = await open(`${site.link()}#term`);
  await press(desk, "Report an absence or a closure");
  await desk.getByLabel("Who or what").selectOption({ label: "Ada Okafor" });
  await desk.getByLabel("First date").fill("2077-03-02");
  await accessible(desk);
  await press(desk, "Find remedies");
  await shows(desk, "#hits", "2 meetings in need of a remedy");
  await accessible(desk);
  await desk.getByRole("button", { name: /Bo Lindqvist teaches this course/ }).click();
  await shows(desk, "#hits", "1 meeting in need");
  await shows(desk, "#hits", "Cover: none is possible");
  await desk.getByRole("button", { name: /Wed 3 Mar 10:00–12:00/ }).click();
  await shows(desk, "#hits", "No meeting needs a remedy");

  const student = await open(`${site.run("links", site.workspace, "--students").trim()}#actor=1A`, phone);
  await shows(student, '[data-date="2077-03-02"] .changed', /Art.*Cover: Bo Lindqvist/);
  await shows(student, '[data-date="2077-03-02"] .gone', /Botany.*Moved to Wed,? 3 Mar 10:00/);
  await shows(student, '[data-date="2077-03-03"] .changed', /10:00–12:00 Botany.*Moved from Tue,? 2 Mar/);
  await accessible(student);
  await press(student, "Later");
  await shows(student, '[data-date="2077-03-09"]', "Botany");
  assert.equal(await student.locator(".changed, .gone").count(), 0);

  const [ada, bo, group] = await Promise.all(["Ada", "Bo", "1A"].map(feedOf));
  const at = (/** @type {string} */ time) => `;TZID=Europe/London:207703${time}00`;
  const madeUp = `DTSTART${at("03T1000")} DTEND${at("03T1200")} RECURRENCE-ID${at("02T1000")}`;
  assert.ok(ada.includes(`EXDATE${at("02T0800")}`) && ada.includes(madeUp), ada);
  assert.ok(group.includes(madeUp) && group.includes(`RECURRENCE-ID${at("02T0800")} SUMMARY:Art LOCATION:Hall DESCRIPTION:Bo Lindqvist`), group);
  const uid = (/** @type {string} */ feed) => feed.match(/UID:(\S+) \S+ \S+ DTSTART\S+20770302T080000/)?.[1];
  assert.ok(uid(bo) && uid(bo) === uid(group), bo);
});

step("the day's list prints alone, a clash is refused, and a free room is booked", async () => {
  await desk.emulateMedia({ media: "print" });
  const printed = await desk.locator("body").innerText();
  assert.match(printed, /^Changes on 2 March 2077\s+Time.*Cover: Bo Lindqvist.*Moved to/s);
  assert.doesNotMatch(printed, /remedy|Hillside|Print/);
  await desk.emulateMedia({ media: "screen" });

  await desk.locator("#term-week").getByRole("button", { name: /Botany/ }).click();
  await desk.locator("dialog.term").getByLabel("Date").fill("2077-03-09");
  await press(desk, "Move it");
  await shows(desk, "dialog.term [role=alert]", "clashes with Botany");
  await desk.keyboard.press("Escape");

  await desk.getByLabel("Seats").fill("30");
  await press(desk, "Find rooms");
  await shows(desk, "#free-rooms", "1 room free");
  await press(desk, "Book Hall");
  await desk.locator("dialog.term").getByLabel("Name").fill("<b>Parents</b>");
  await press(desk, "Add it");
  await shows(desk, "#day-list", "<b>Parents</b>");
});

step("the stand-in sees the cover, and gives a date on which they are away", async () => {
  const teacher = await open(linksOf("Bo")[0], phone);
  await press(teacher, "+ Dates");
  await teacher.getByLabel("First date").fill("2077-03-17");
  await accessible(teacher);
  await press(teacher, "Save");
  await shows(teacher, "#message", "Saved");
  assert.match(readFileSync(path.join(site.workspace, "prefs", "Bo.xml"), "utf8"), /<exclude dates="2077-03-17"\/>/);
  await press(teacher, "My timetable");
  await shows(teacher, ".changed", "Cover: Bo Lindqvist");
});
