// A FET school with mornings and afternoons is put on the clock as it is uploaded, and its grids show the two halves.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { accessible, openTab, press, setUp, shows } from "./harness.js";

const site = setUp(() => {});
const school = `<fet version="7.0.0"><Mode>Mornings_Afternoons</Mode>
<Days_List><Name>Mon am</Name><Name>Mon pm</Name></Days_List><Hours_List><Name>1</Name><Name>2</Name></Hours_List>
<Teachers_List><Teacher><Name>Pop</Name></Teacher></Teachers_List>
<Activities_List><Activity><Id>1</Id><Teacher>Pop</Teacher><Subject>Maths</Subject></Activity></Activities_List></fet>`;
let page;

site.step("an upload takes clock times and the term's dates", async () => {
  page = await site.open(site.link());
  await page.locator("#upload").setInputFiles({ name: "school.fet", mimeType: "text/xml", buffer: Buffer.from(school) });
  const enter = async (label, value) => {
    await page.getByLabel(label, { exact: true }).fill(value);
    await page.getByLabel(label, { exact: true }).blur();
  };
  await enter("Times of the periods", "8-10, 14-16");
  await enter("First day of term", "2027-09-06");
  await shows(page, "#receipt", "the term needs an end; give “Last day of term”");
  await accessible(page);
  await enter("Last day of term", "2027-09-24");
  await press(page, "Import");
  await shows(page, "table.rows", "Maths");
  const problem = readFileSync(path.join(site.workspace, "problem.xml"), "utf8");
  assert.match(problem, /start="2027-09-06" weeks="3"/);
  assert.match(problem, /from="15:00" to="16:00"/);
});

site.step("a line parts the morning from the afternoon", async () => {
  await openTab(page, "Timetable");
  await shows(page, "#grid .hours .new-part", /14:00.*afternoon/);
  assert.deepEqual(await page.locator("#grid .slot.new-part").evaluateAll((slots) => slots.map((slot) => slot.dataset.period)), ["2"]);
  const overview = await site.open(`${site.link()}#timetable?kind=teacher&who=*`);
  assert.match(await overview.locator(".lane-set.head").evaluate((row) => getComputedStyle(row).backgroundImage), /calc\(50% \+ 1px\)/);
  const teacher = await site.open(site.run("links", site.workspace, "Pop").toString().match(/http:[^,\s]+/)[0]);
  await shows(teacher, ".painter .new-part", "14:00");
});
