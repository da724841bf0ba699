import assert from "node:assert/strict";
import { cdn } from "../support/tencent.ts";
import { ALIBABA, PAGES, TENCENT, useConsole } from "./support.ts";

const MARKUP = "<img src=x onerror=alert(1)>";

describe("the console's page", () => {
  const { world, tab, restart } = useConsole("demo", ["--host-resolver-rules=MAP cdnsim.test 127.0.0.1"]);
  const heading = () => tab.page.getByRole("heading", { level: 1 }).textContent();

  function seedWithProject(name) {
    const domains = [{ name: "www.example.com", project: 7, traffic: { requestsPerDay: 5000 } }];
    return world.emulator.seed({
      tencent: [
        { uin: "100000000001", keys: [{ id: "tencent-root", secret: "s3cret" }], projects: [{ id: 7, name }], domains },
      ],
    });
  }

  it("is where / leads, and goes back and forth without loading again", async () => {
    await tab.page.goto(world.url);
    assert.equal(await heading(), "Overview");
    await tab.page.evaluate(() => Object.assign(window, { stayed: true }));
    await tab.page.getByRole("link", { name: "Keys" }).click();
    await tab.page.getByRole("heading", { name: "Keys" }).waitFor();
    await tab.page.goBack();
    await tab.page.getByRole("heading", { name: "Overview" }).waitFor();
    assert.ok(await tab.page.evaluate(() => window.stayed));
  });

  it("has an address for every page, and each fits a phone", async () => {
    await restart({ viewport: { width: 375, height: 700 } });
    for (const [path, title] of Object.entries(PAGES)) {
      await tab.open(path);
      assert.equal(await heading(), title);
      assert.equal(await tab.page.getByRole("alert").count(), 0, path);
      assert.equal(await tab.page.evaluate(() => document.documentElement.scrollWidth), 375, path);
      const outOfSight = await tab.page
        .locator("a, button")
        .evaluateAll((all) =>
          all.filter((one) => one.getBoundingClientRect().right > 375).map((one) => one.textContent),
        );
      assert.deepEqual(outOfSight, [], path);
    }
    const link = tab.page.getByRole("link", { name: "Keys" });
    assert.equal(await link.count(), 0);
    await tab.click("Menu");
    await link.click();
    await tab.settle();
    assert.deepEqual([await heading(), await link.count()], ["Keys", 0]);
  });

  it("keeps a row's buttons in sight when its table is too wide", async () => {
    const domains = [{ name: `${"w".repeat(60)}.wwwwwww.example.com` }];
    await world.emulator.seed({ tencent: [{ uin: "100000000001", domains }] });
    await tab.open("/domains");
    const table = tab.page.getByRole("table", { name: "Domains" });
    const [whole, frame, button] = await Promise.all(
      [table, table.locator(".."), table.getByRole("button").last()].map(async (one) => {
        const { x, width } = await one.boundingBox();
        return x + width;
      }),
    );
    assert.ok(whole > frame, "the table fits, so this shows nothing");
    assert.ok(button <= frame);
  });

  it("switches clouds, and offers the callers of one at a time", async () => {
    await tab.open("/domains");
    assert.ok((await tab.options("Acting as")).includes("shop-purge · user"));
    await tab.click("Alibaba Cloud");
    assert.equal(await tab.field("Acting as").inputValue(), ALIBABA);
    assert.ok(!(await tab.options("Acting as")).includes("shop-purge · user"));
    assert.ok((await tab.rows("Domains")).some(([name]) => name.startsWith("img.cn")));
  });

  it("says so when there is nothing to show", async () => {
    await world.emulator.seed("empty");
    const empty = {
      "/": /Nothing in this range/,
      "/domains": /No domains yet/,
      "/purge": /No records yet/,
      "/logs": /No domains yet/,
      "/visit": /The edge holds nothing/,
      "/certificates": /No certificates yet/,
      "/buckets": /No buckets yet/,
      "/users": /No users yet/,
      "/controls": /No snapshots yet/,
    };
    for (const [path, words] of Object.entries(empty)) {
      await tab.open(path);
      assert.match(await tab.main.textContent(), words);
    }
  });

  it("shows that it is loading, then a failure, and tries again", async () => {
    const held = new Promise((resolve) => tab.page.route("**/perform", resolve, { times: 1 }));
    await tab.page.goto(`${world.url}/_cdnsim/console/domains`);
    const route = await held;
    assert.equal(await tab.main.getByRole("status", { name: "Loading" }).count(), 1);
    await route.abort();
    assert.match(await tab.page.getByRole("alert").textContent(), /cdnsim does not answer/);
    await tab.click("Try again");
    assert.equal((await tab.rows("Domains")).length, 19);
    assert.match(tab.problems.splice(0).join("\n"), /^Failed to load resource[^\n]*$/);
  });

  it("keeps markup in a URL or a name as text", async () => {
    await seedWithProject(MARKUP);
    const url = `http://www.example.com/${MARKUP.replaceAll(" ", "/")}`;
    const { RequestId } = await cdn(world).PurgeUrlsCache({ Urls: [url] });
    const places = [
      ["/purge", {}, url],
      [`/calls/${RequestId}`, {}, url],
      ["/domains", {}, MARKUP],
      [`/domains/${encodeURIComponent(MARKUP)}`, {}, MARKUP],
      ["/", { as: `${TENCENT}/user/${MARKUP}` }, MARKUP],
      ["/statistics", { scope: MARKUP }, MARKUP],
      ["/access/try", { action: MARKUP }, MARKUP],
    ];
    for (const [path, params, text] of places) {
      await tab.open(path, params);
      assert.ok((await tab.main.textContent()).includes(text), path);
      assert.equal(await tab.main.locator("img").count(), 0, path);
    }
  });

  it("keeps a CSV cell that starts with = as text", async () => {
    await seedWithProject("=1+1");
    await tab.open("/", { scope: "project/7" });
    for (const title of ["Bandwidth", "Top domains by traffic"]) {
      const csv = String(await tab.download(tab.button(`Download ${title} as CSV`)));
      assert.equal(csv.split("\r\n")[1].split(",")[1], `"'=1+1"`);
    }
  });

  it("is held to its content security policy", async () => {
    await tab.open("/keys");
    const thrown = await tab.page.evaluate(() => {
      document.head.append(Object.assign(document.createElement("style"), { textContent: "main { display: none }" }));
      try {
        document.body.innerHTML = "<b>markup</b>";
      } catch (error) {
        return error.message;
      }
    });
    assert.match(thrown, /TrustedHTML/);
    assert.ok(await tab.main.isVisible());
    assert.match(tab.problems.splice(0).join(), /style-src 'self'/);
  });

  it("works by keyboard, with a visible focus that a dialog gives back", async () => {
    await tab.open("/domains");
    const focused = () =>
      tab.page.evaluate(
        () => `${document.activeElement.textContent}, ${getComputedStyle(document.activeElement).outlineStyle}`,
      );
    const press = async (...keys) => {
      for (const key of keys) await tab.page.keyboard.press(key);
      await tab.settle();
    };
    await press("Tab");
    assert.equal(await focused(), "Skip to the page, solid");
    await press("Enter", "Tab");
    assert.equal(await focused(), "Add domain, solid");
    await press("Enter");
    await press("Escape");
    assert.equal(await focused(), "Add domain, solid");
    await press("Enter");
    await tab.page.keyboard.type("typed.example.com");
    await press("Tab", "Tab", "Tab", "Tab");
    await tab.page.keyboard.type("203.0.113.7");
    await press("Tab", "Enter");
    assert.equal((await tab.rows("Domains"))[0][0], "typed.example.com");
    assert.equal(await focused(), "Add domain, solid");
  });

  it("follows the system's theme until one is chosen", async () => {
    await restart({ colorScheme: "dark" });
    const scheme = () => tab.page.evaluate(() => getComputedStyle(document.body).colorScheme);
    await tab.open("/keys");
    assert.equal(await scheme(), "dark");
    await tab.click("Use the light theme");
    await tab.open("/keys");
    assert.equal(await scheme(), "light");
  });

  it("takes the admin token as a password, under any host name", async () => {
    await world.open("demo", { adminToken: "chosen" });
    const { port } = world.emulator;
    await restart({ httpCredentials: { username: "", password: "chosen" } });
    await tab.page.goto(`http://cdnsim.test:${port}/_cdnsim/console/`);
    await tab.page.locator("canvas").first().waitFor();
    await restart();
    await tab.page.goto(`http://admin:chosen@127.0.0.1:${port}/_cdnsim/console/`);
    await tab.page.getByRole("link", { name: "Domains" }).click();
    await tab.page.getByRole("table", { name: "Domains" }).waitFor();
  });
});
