// Opens paper.html and names.html, from the folder given, in a real browser with no network.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page = await browser.newPage({ offline: true });
/** @type {string[]} */
const complaints = [];
page.on("pageerror", (error) => complaints.push(error.message));
page.on("request", (request) => /^(file|data):/.test(request.url()) || complaints.push(request.url()));

/** @param {string} name */
const open = (name) => page.goto(pathToFileURL(`${process.argv[2]}/${name}`).href);
const shown = page.locator("section:visible");

/**
 * @param {string} key
 * @param {RegExp} text
 */
async function press(key, text) {
  await page.keyboard.press(key);
  assert.equal(await shown.count(), 1);
  assert.match(await shown.innerText(), text);
}

await open("paper.html");
await press("ArrowLeft", /Goods go from 4 origins/);
await press("ArrowRight", /Go down the route times/);
await press("]", /Next is T = 58/);
await press("ArrowLeft", /E¹ is complete/);
await page.reload();
assert.match(await shown.innerText(), /E¹ is complete/);
await press("End", /The pivotal times are 60, 58, 50 and 49/);
await press("Home", /Goods go from 4 origins/);
await page.getByRole("button", { name: "Next" }).click();
assert.match(await shown.innerText(), /Go down the route times/);

await page.emulateMedia({ media: "print" });
assert.equal(await shown.count(), await page.locator("section").count());
assert.equal(await page.locator("nav").isVisible(), false);

await open("names.html");
assert.match(await page.title(), /^<\/script><b>&_%\$#\\/);
assert.equal(await page.locator("b").count(), 0);

assert.deepEqual(complaints, []);
await browser.close();
