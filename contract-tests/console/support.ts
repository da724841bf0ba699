import assert from "node:assert/strict";
import { chromium } from "playwright-core";
import { useWorld } from "../support/world.ts";
import { findBrowser } from "./find-browser.ts";

export const TENCENT = "tencent/100000000001";
export const ALIBABA = "alibaba/1000000000000001";

export const tencentUser = (name) => `${TENCENT}/user/${name}`;
export const alibabaUser = (name) => `${ALIBABA}/user/${name}`;

/** A name of the demo seed. */
export const site = (label) => `${label}.paperkite.example`;

/** Each page, with its heading. */
export const PAGES = {
  "/": "Overview",
  "/statistics/top": "Statistics",
  "/domains": "Domains",
  [`/domains/${site("www.shop")}`]: site("www.shop"),
  "/purge/prefetch": "Purge and prefetch",
  ...Object.fromEntries(
    ["access", "https", "headers"].map((tab) => [`/domains/${site("www.shop")}?tab=${tab}`, site("www.shop")]),
  ),
  "/visit": "Test a URL",
  "/certificates": "Certificates",
  "/buckets": "Buckets",
  "/buckets/docs-1250000001": "docs-1250000001",
  "/users": "Users and roles",
  "/policies": "Policies",
  "/policies/new": "New policy",
  "/logs": "Logs",
  "/calls": "Calls",
  "/access": "Access",
  "/access/try": "Access",
  "/access/least-privilege": "Access",
  "/keys": "Keys",
  "/controls": "Controls",
  "/nowhere": "No such page",
};

function launchBrowser(...args) {
  const executablePath = findBrowser();
  assert.ok(executablePath, "No Chromium or Chrome is on PATH. Install one, or name it in CDNSIM_BROWSER.");
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", ...args],
  });
}

/** One tab on the console. */
class Tab {
  /** What the browser logged as an error, and any request that left the emulator. */
  problems = [];
  #world;
  #pending = new Set();

  constructor(world) {
    this.#world = world;
  }

  async start(browser, options = {}) {
    await this.close();
    const context = await browser.newContext({
      viewport: { width: 1360, height: 900 },
      timezoneId: "UTC",
      locale: "en-US",
      ...options,
    });
    const page = await context.newPage();
    page.setDefaultTimeout(10_000);
    page.on("console", (message) => message.type() === "error" && this.problems.push(message.text()));
    page.on("pageerror", (error) => this.problems.push(error.stack));
    page.on("request", (request) => {
      this.#pending.add(request);
      const { port, protocol } = new URL(request.url());
      if (protocol !== "blob:" && port !== new URL(this.#world.url).port) this.problems.push(request.url());
    });
    for (const event of ["requestfinished", "requestfailed"])
      page.on(event, (request) => this.#pending.delete(request));
    page.on("domcontentloaded", () => this.#pending.clear());
    this.page = page;
  }

  async close() {
    await this.page?.context().close();
  }

  async open(path, params = {}) {
    const sandbox = this.#world.sandboxId;
    const query = new URLSearchParams({ ...(sandbox !== "default" && { sandbox }), ...params });
    await this.page.goto(`${this.#world.url}/_cdnsim/console${path}${path.includes("?") ? "&" : "?"}${query}`);
    await this.settle();
  }

  /** Until, for some frames in a row, nothing is loading. What is absent then is really absent. */
  async settle() {
    for (let calm = 0; calm < 2; ) {
      const isBusy = await this.page.evaluate(async () => {
        await new Promise(requestAnimationFrame);
        await new Promise(requestAnimationFrame);
        return !document.querySelector("main") || !!document.querySelector('[aria-busy="true"]');
      });
      calm = isBusy || this.#pending.size > 0 ? 0 : calm + 1;
    }
  }

  get main() {
    return this.page.getByRole("main");
  }

  get dialog() {
    return this.page.getByRole("dialog");
  }

  card(name) {
    return this.page.getByRole("region", { name, exact: true });
  }

  button(name, within = this.page) {
    return within.getByRole("button", { name, exact: true });
  }

  field(name, within = this.page) {
    return within.getByRole("textbox", { name, exact: true }).or(within.getByRole("combobox", { name, exact: true }));
  }

  async click(name, within) {
    await this.button(name, within).click();
    await this.settle();
  }

  async choose(name, option, within) {
    await this.field(name, within).selectOption(option);
    await this.settle();
  }

  async follow(name) {
    await this.main.getByRole("link", { name, exact: true }).first().click();
    await this.settle();
  }

  /** Clicks a button, then the one that confirms it. */
  async confirm(name, verb) {
    await this.click(name);
    await this.click(verb, this.dialog);
  }

  code(name) {
    return this.page.getByRole("figure", { name, exact: true }).locator("pre").textContent();
  }

  options(name) {
    return this.field(name).locator("option").allTextContents();
  }

  /** The text of each cell of each row. */
  rows(name) {
    return this.page
      .getByRole("table", { name, exact: true })
      .locator("tbody tr")
      .evaluateAll((rows) => rows.map(({ cells }) => [...cells].map((cell) => cell.textContent.trim())));
  }

  async download(control) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), control.click()]);
    return Buffer.concat(await (await download.createReadStream()).toArray());
  }
}

/** Gives each test of a suite a fresh world and a tab, and fails it if the browser has logged an error. */
export function useConsole(seed = "demo", browserArguments = []) {
  const holder = {};
  before(async () => {
    holder.browser = await launchBrowser(...browserArguments);
  });
  after(() => holder.browser?.close());
  // The page goes before its server does. A hook that fails stops the later ones, so this closes both.
  afterEach(async () => {
    await tab.close();
    await world.close();
    assert.deepEqual(tab.problems.splice(0), []);
  });
  const world = useWorld(seed, { own: true });
  const tab = new Tab(world);
  beforeEach(() => tab.start(holder.browser));
  return { world, tab, restart: (options) => tab.start(holder.browser, options) };
}
