// Visits the pages of PagesTest's repository in headless Chromium.
const assert = require("node:assert/strict");
const puppeteer = require("puppeteer-core");

const PAGES = ["", "commit/main~1", "compare?from=v1", "resource?iri=http://example.org/a",
  "search?q=sencha", "query", "metrics", "releases", "rev/v2/check"];

async function visit(page, url) {
  await page.goto(url);
  const spare = await page.evaluate(() => innerWidth - document.documentElement.scrollWidth);
  assert.ok(spare >= 0, `${url} is wider than the screen`);
  const backgrounds = new Set();
  for (const value of ["light", "dark"]) {
    await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
    backgrounds.add(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
  }
  assert.equal(backgrounds.size, 2);
}

async function queryByKeyboard(page, root) {
  const { keyboard } = page;
  const withControl = async (key) => {
    await keyboard.down("Control");
    await keyboard.press(key);
    await keyboard.up("Control");
  };
  await page.goto(root + "query");
  for (let tabs = 0; !(await page.$(".CodeMirror :focus")); tabs++) {
    assert.ok(tabs < 30, "Tab reaches the editor");
    await keyboard.press("Tab");
  }
  await withControl("a");
  await keyboard.type("SELECT ?n { ex:a ex:seconds ?n }");
  await page.waitForFunction(() => document.querySelector(".CodeMirror-code").innerText.includes("?n }"));
  assert.equal(await page.$eval(".cm-keyword", (word) => word.textContent), "SELECT");
  await keyboard.press("Tab");
  await keyboard.type("v1");
  await Promise.all([page.waitForNavigation(), keyboard.press("Enter")]);
  assert.match(page.url(), /\/rev\/v1\/query\?query=SELECT/);
  assert.equal(await page.$eval("tbody", (rows) => rows.textContent), "180");
}

(async () => {
  const root = process.argv[2];
  const browser = await puppeteer.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    args: ["--no-sandbox", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  try {
    const page = await browser.newPage();
    const faults = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push("a script of the data ran") && dialog.dismiss());
    page.on("request", (request) => request.url().startsWith(root) || request.url().startsWith("data:") || faults.push(request.url()));
    await page.setViewport({ width: 360, height: 700 });
    for (const path of PAGES) {
      await visit(page, root + path);
    }
    await queryByKeyboard(page, root);
    assert.deepEqual(faults, []);
    console.log(`${PAGES.length} pages`);
  } finally {
    await browser.close();
  }
})();
