import assert from "node:assert/strict";
import { cdn } from "../support/tencent.ts";
import { refused, TENCENT, useWorld } from "../support/world.ts";

const BAD = "InvalidParameter.CdnParamError";
const urls = (count, host = "www.example.com") =>
  Array.from({ length: count }, (_, index) => `http://${host}/${index}/`);

describe("Tencent 3.0: purge and prefetch", () => {
  const world = useWorld(
    {
      tencent: [
        {
          ...TENCENT,
          quotas: { urlPurges: 5, directoryPurges: 5, prefetches: 5 },
          domains: [
            { name: "www.example.com" },
            { name: "world.example.com", area: "global" },
            { name: "*.example.org" },
          ],
        },
        { uin: "100000000002", keys: [{ id: "other", secret: "other-secret" }] },
      ],
    },
    { pace: "realistic" },
  );
  const purges = async (query) => (await cdn(world).DescribePurgeTasks(query)).PurgeLogs;
  const SINCE = { StartTime: "2020-01-01 00:00:00" };

  async function available() {
    const { UrlPurge, PathPurge } = await cdn(world).DescribePurgeQuota({});
    const { UrlPush } = await cdn(world).DescribePushQuota({});
    return [UrlPurge, PathPurge, UrlPush].map((rows) => rows.map(({ Available }) => Available).join("/"));
  }

  it("records a purge, which is done after five minutes and forgotten after thirty days", async () => {
    const Urls = ["https://WWW.example.com/a b+c&d=<中文>", "http://deep.img.example.org/x"];
    const { TaskId } = await cdn(world).PurgeUrlsCache({ Urls });
    assert.ok(!Number.isSafeInteger(Number(TaskId)), "as on the cloud, the id does not fit a double");
    assert.deepEqual(
      (await purges({ TaskId })).map(({ Url, Status }) => [Url, Status]),
      Urls.map((url) => [url, "process"]),
    );
    await world.advance("5m");
    assert.deepEqual(
      (await purges({ TaskId })).map(({ Status }) => Status),
      ["done", "done"],
    );
    assert.equal((await cdn(world, "other").DescribePurgeTasks({ TaskId })).TotalCount, 0);
    await world.advance("30d");
    assert.deepEqual(await purges({ TaskId }), []);
  });

  it("records a directory with its slash and its type, and encodes on request", async () => {
    const { TaskId } = await cdn(world).PurgePathCache({
      Paths: ["http://www.example.com/图"],
      FlushType: "flush",
      UrlEncode: true,
    });
    const [{ Url, PurgeType, FlushType }] = await purges({ TaskId });
    assert.deepEqual([Url, PurgeType, FlushType], ["http://www.example.com/%E5%9B%BE/", "path", "flush"]);
  });

  it("shows a prefetch's progress", async () => {
    const { TaskId } = await cdn(world).PushUrlsCache({ Urls: urls(1, "world.example.com") });
    const read = async () => (await cdn(world).DescribePushTasks({ TaskId })).PushLogs[0];
    await world.advance("150s");
    const halfway = await read();
    assert.deepEqual([halfway.Status, Math.round(halfway.Percent / 10), halfway.Area], ["process", 5, "mainland"]);
    await world.advance("150s");
    assert.deepEqual([(await read()).Status, (await read()).Percent], ["done", 100]);
  });

  it("spends each area's quota, counts a repeated URL once, and starts afresh each day", async () => {
    await cdn(world).PurgeUrlsCache({ Urls: [...urls(2), ...urls(2), ...urls(1, "world.example.com")] });
    await cdn(world).PurgePathCache({ Paths: urls(1, "world.example.com"), FlushType: "delete", Area: "overseas" });
    await cdn(world).PushUrlsCache({ Urls: urls(2, "world.example.com"), Area: "global" });
    assert.deepEqual(await available(), ["2/4", "5/4", "3/3"]);
    await world.advance("1d");
    assert.deepEqual(await available(), ["5/5", "5/5", "5/5"]);
  });

  it("spends nothing in one area when the other is short", async () => {
    await cdn(world).PurgeUrlsCache({ Urls: urls(5, "world.example.com"), Area: "overseas" });
    await refused(
      cdn(world).PurgeUrlsCache({ Urls: urls(1, "world.example.com") }),
      "LimitExceeded.CdnPurgeUrlExceedDayLimit",
    );
    assert.equal((await available())[0], "5/0");
  });

  for (const [action, input, code] of [
    ["PurgeUrlsCache", { Urls: urls(1001) }, "LimitExceeded.CdnPurgeUrlExceedBatchLimit"],
    ["PurgeUrlsCache", { Urls: urls(6) }, "LimitExceeded.CdnPurgeUrlExceedDayLimit"],
    ["PurgeUrlsCache", { Urls: [] }, BAD],
    ["PurgeUrlsCache", { Urls: [...urls(1), "www.example.com/a"] }, BAD],
    ["PurgeUrlsCache", { Urls: [...urls(1), "http://absent.example.com/"] }, "ResourceNotFound.CdnHostNotExists"],
    ["PurgeUrlsCache", { Urls: ["http://*.example.org/a"] }, "InvalidParameter.CdnPurgeWildcardNotAllowed"],
    ["PurgeUrlsCache", { Urls: [`http://www.example.com/${"a".repeat(2048)}`] }, "InvalidParameter.CdnUrlExceedLength"],
    ["PurgeUrlsCache", { Urls: urls(1), Area: "global" }, BAD],
    ["PurgePathCache", { Paths: urls(501), FlushType: "flush" }, "LimitExceeded.CdnPurgePathExceedBatchLimit"],
    ["PurgePathCache", { Paths: urls(6), FlushType: "flush" }, "LimitExceeded.CdnPurgePathExceedDayLimit"],
    ["PurgePathCache", { Paths: urls(1), FlushType: "all" }, BAD],
    ["PurgePathCache", { Paths: urls(1) }, "MissingParameter"],
    ["PushUrlsCache", { Urls: urls(501) }, "LimitExceeded.CdnPushExceedBatchLimit"],
    ["PushUrlsCache", { Urls: urls(6) }, "LimitExceeded.CdnPushExceedDayLimit"],
    ["PushUrlsCache", { Urls: ["http://*.example.org/a"] }, "InvalidParameter.CdnPushWildcardNotAllowed"],
    ["PushUrlsCache", { Urls: urls(1), Headers: Array(21).fill({ Name: "a", Value: "b" }) }, BAD],
  ]) {
    it(`${action} answers ${code} to ${JSON.stringify(input).slice(0, 80)}, and counts nothing`, async () => {
      await refused(cdn(world)[action](input), code);
      assert.deepEqual(await available(), ["5/5", "5/5", "5/5"]);
      assert.deepEqual(await purges(SINCE), []);
    });
  }

  it("finds tasks by time, type, keyword, status and area, newest first", async () => {
    await cdn(world).PurgeUrlsCache({ Urls: urls(2) });
    await world.advance("1h");
    await cdn(world).PurgePathCache({ Paths: urls(1, "world.example.com"), FlushType: "delete" });
    const all = await purges(SINCE);
    assert.deepEqual(
      all.map(({ PurgeType }) => PurgeType),
      ["path", "url", "url"],
    );
    for (const [query, count] of [
      [{ StartTime: all[1].CreateTime, EndTime: all[1].CreateTime }, 2],
      [{ StartTime: all[0].CreateTime }, 1],
      [{ PurgeType: "url" }, 2],
      [{ Keyword: "world.example.com" }, 1],
      [{ Keyword: urls(2)[1] }, 1],
      [{ Status: "done" }, 2],
      [{ Area: "global" }, 1],
    ]) {
      assert.equal((await purges({ ...SINCE, ...query })).length, count, JSON.stringify(query));
    }
    const page = await cdn(world).DescribePurgeTasks({ ...SINCE, Offset: 2, Limit: 5 });
    assert.deepEqual([page.PurgeLogs, page.TotalCount], [[all[2]], 3]);
    await refused(cdn(world).DescribePurgeTasks({}), BAD);
    await refused(cdn(world).DescribePushTasks({ StartTime: "2026-02-30 00:00:00" }), "InvalidParameter");
  });
});
