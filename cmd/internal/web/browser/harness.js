// Starts orar and Chromium for the browser test.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

/**
 * Builds orar into a folder and returns its path.
 * @param {string} folder
 */
export function build(folder) {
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
export async function serve(program, workspace) {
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
export function openBrowser() {
  const onPath = (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.join(folder, "chromium")).find(existsSync);
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath,
    args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
  });
}
