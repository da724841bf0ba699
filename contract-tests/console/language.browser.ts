import assert from "node:assert/strict";
import { CHINESE } from "../../console/i18n/zh/index.ts";
import { ALIBABA, PAGES, site, TENCENT, useConsole } from "./support.ts";

describe("the console's languages", () => {
  const { tab, restart } = useConsole();
  const shown = () =>
    tab.page.evaluate(() => [document.documentElement.lang, document.querySelector("h1").textContent]);

  it("follows the browser until one is chosen", async () => {
    await restart({ locale: "zh-CN" });
    await tab.open("/purge");
    assert.deepEqual(await shown(), ["zh-CN", "刷新预热"]);
    await Promise.all([tab.page.waitForEvent("load"), tab.button("English").click()]);
    await tab.settle();
    assert.deepEqual(await shown(), ["en", "Purge and prefetch"]);
    await tab.open("/keys");
    assert.deepEqual(await shown(), ["en", "Keys"]);
  });

  it("leaves no English label on a Chinese page", async () => {
    await restart({ locale: "zh-CN" });
    for (const path of Object.keys(PAGES)) {
      await tab.open(path);
      const labels = await tab.page.locator("h1, h2, th, dt, label, button, nav a, .badge").allTextContents();
      assert.deepEqual(
        labels.filter((label) => Object.hasOwn(CHINESE, label)),
        [],
        path,
      );
      assert.ok(labels.includes("刷新预热"), path);
    }
  });

  it("uses each vendor's own terms, and says what its stopped domain does", async () => {
    await restart({ locale: "zh-CN" });
    const clouds = [
      [TENCENT, "子用户", `关闭 ${site("www.shop")}`, /返回 404/],
      [ALIBABA, "RAM 用户", `停用 ${site("img.cn")}`, /直接回源/],
    ];
    for (const [as, user, stop, effect] of clouds) {
      await tab.open("/domains", { as });
      assert.ok((await tab.options("当前身份")).includes(`cdn-admin · ${user}`));
      await tab.click(stop);
      assert.match(await tab.dialog.textContent(), effect);
    }
  });
});
