// What the browser tests stand on: a real server, real Chromium, and a few ways to act and to look.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";

/** @import {BrowserContextOptions, Page} from "playwright-core" */

/**
 * Builds orar into a folder and returns its path, unless ORAR names one that is built already.
 * @param {string} folder
 */
function build(folder) {
  if (process.env.ORAR) return process.env.ORAR;
  const program = path.join(folder, "orar");
  execFileSync("go", ["build", "-buildvcs=false", "-o", program, "../../../orar"], { cwd: import.meta.dirname, stdio: "inherit" });
  return program;
}

/**
 * Serves a workspace on a free port of loopback.
 * @param {string} program
 * @param {string} workspace
 * @returns {Promise<{link: string, kill: () => Promise<void>}>} the timetabler's link, and a way to end it without warning
 */
async function serve(program, workspace) {
  const server = spawn(program, ["serve", workspace, "--listen", "127.0.0.1:0", "--workers", "1"], { stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(server, "exit");
  for await (const line of createInterface(server.stdout)) {
    const [link] = line.match(/http:\S+token=\S+/) ?? [];
    if (!link) continue;
    return {
      link,
      async kill() {
        server.kill("SIGKILL");
        await ended;
      },
    };
  }
  throw new Error("orar serve ended without printing a link");
}

/** Opens the browser named by CHROMIUM, or else the chromium on PATH, with its own calls to the network turned off. */
function openBrowser() {
  const onPath = (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.join(folder, "chromium")).find(existsSync);
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath,
    args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
  });
}

/**
 * Gives a test file a workspace, a server and a browser. Its steps run in order, and each builds on the one before.
 * @param {(site: {workspace: string, copySchool: () => void, run: (...args: string[]) => string}) => unknown} prepare fills the
 *   workspace, which starts as an empty folder
 */
export function setUp(prepare) {
  const scratch = mkdtempSync(path.join(tmpdir(), "orar-browser-"));
  const workspace = path.join(scratch, "school");
  /** @type {string[]} script errors, dialogs and breaches of the content security policy */
  const mishaps = [];
  let program, server, browser;
  let failed = false;

  const site = {
    workspace,
    /** The timetabler's link. */
    link: () => server.link,
    copySchool: () => cpSync(path.join(import.meta.dirname, "..", "testdata", "school"), workspace, { recursive: true }),
    /** Runs orar, and returns what it prints. */
    run: (...args) => execFileSync(program, args, { encoding: "utf8" }),

    /** Kills the server and starts another, on another port. */
    async crash() {
      await server.kill();
      server = await serve(program, workspace);
    },

    /**
     * Opens a page. A dialog is a mishap, unless the test listens for it too.
     * @param {string} link
     * @param {BrowserContextOptions} options
     */
    async open(link, options = { viewport: { width: 1366, height: 800 } }) {
      const page = await browser.newPage(options);
      page.setDefaultTimeout(30_000);
      page.on("pageerror", (error) => mishaps.push(error.message));
      page.on("console", (message) => message.text().includes("Content Security Policy") && mishaps.push(message.text()));
      page.on("dialog", async (dialog) => {
        if (page.listenerCount("dialog") > 1) return;
        mishaps.push(`dialog: ${dialog.message()}`);
        await dialog.dismiss();
      });
      await page.goto(link);
      return page;
    },

    /**
     * A test that fails on a mishap. It is skipped once an earlier one has failed, since it could only wait in vain.
     * @param {string} title
     * @param {() => Promise<void>} run
     */
    step(title, run) {
      test(title, async (context) => {
        if (failed) return context.skip("an earlier step failed");
        failed = true;
        try {
          await run();
        } finally {
          assert.deepEqual(mishaps, []);
        }
        failed = false;
      });
    },
  };

  before(async () => {
    mkdirSync(workspace);
    program = build(scratch);
    await prepare(site);
    [server, browser] = await Promise.all([serve(program, workspace), openBrowser()]);
  });
  after(async () => {
    await Promise.all([browser?.close(), server?.kill()]);
    rmSync(scratch, { recursive: true });
  });
  return site;
}

/** @type {(page: Page, name: string) => Promise<void>} */
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** @type {(page: Page, title: string) => Promise<void>} opens a tab of the timetabler's page */
export const openTab = (page, title) => page.locator("#tabs").getByRole("link", { name: title, exact: true }).click();

/** @type {(page: Page, selector: string, text: string | RegExp) => Promise<void>} waits for a text to show */
export const shows = (page, selector, text) => page.locator(selector).filter({ hasText: text }).first().waitFor();

/**
 * Fails if axe-core finds anything serious in the page as it stands, or if the page is wider than its window.
 * @param {Page} page
 */
export async function accessible(page) {
  // Evaluated, since the pages' content security policy lets no script be added.
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ["violations"] }));
  assert.deepEqual(violations.filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes[0].target} ${nodes[0].failureSummary}`), []);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth), "the page fits its window");
}
