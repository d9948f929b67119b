import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser"];
// These keep the browser itself off the network.
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export function launchChromium(): Promise<Browser> {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM || onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error("Chromium is not on PATH; install it, or set CHROMIUM to its path");
  return chromium.launch({ executablePath, args: FLAGS });
}

/** Opens a file offline. `incidents` gathers its errors, dialogs and requests for anything else. */
export async function openFile(browser: Browser, path: string) {
  const url = pathToFileURL(path).href;
  const page = await browser.newPage({ offline: true, viewport: { width: 1280, height: 800 } });
  const incidents: string[] = [];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && incidents.push(message.text()));
  page.on("pageerror", (error) => incidents.push(error.message));
  page.on("request", (request) => request.url() !== url && incidents.push(`request for ${request.url()}`));
  page.on("dialog", (dialog) => {
    incidents.push(`dialog ${dialog.message()}`);
    return dialog.dismiss();
  });
  await page.goto(url);
  return { page, incidents };
}
