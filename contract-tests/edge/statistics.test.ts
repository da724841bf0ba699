import assert from "node:assert/strict";
import { gunzipSync } from "node:zlib";
import * as alibaba from "../alibaba-statistics/support.ts";
import { cdn2018 } from "../support/alibaba.ts";
import { api2, cdn } from "../support/tencent.ts";
import { HOST, useEdge } from "./support.ts";

const sum = (values) => values.reduce((total, value) => total + Number(value), 0);

/** Six requests in the hour from 10:00 in UTC+8, of which two are hits, and three go to the origin. Then the hour ends. */
async function browse(edge) {
  await edge.world.control("POST", "clock", { set: "2030-01-02T02:10:00Z" });
  edge.origin.on("/app.js", { body: "x".repeat(5000), headers: { "Cache-Control": "max-age=60" } });
  edge.origin.on("/missing", { status: 404 });
  edge.origin.on("/broken", ({ socket }) => socket.destroy());
  const headers = {
    "User-Agent": 'a "quoted" agent',
    Referer: "https://example.org/",
    "X-Cdnsim-Client-Ip": "192.0.2.9",
  };
  for (const path of ["/app.js", "/app.js", "/app.js", "/missing", "/broken"]) await edge.visit(path, { headers });
  await edge.visit("/refused", { headers: { "User-Agent": "bot" } });
  await edge.world.advance("1h");
}

async function linesOf(link) {
  const file = await (await fetch(link)).arrayBuffer();
  return gunzipSync(file)
    .toString()
    .trim()
    .split("\n")
    .map((line) => line.match(/"[^"]*"|\S+/g));
}

describe("Real requests in Tencent's statistics", () => {
  const edge = useEdge("tencent");
  const HOUR = { StartTime: "2030-01-02 10:00:00", EndTime: "2030-01-02 10:59:59" };

  it("shows them in the series, the top lists and the log, which agree", async () => {
    const FilterRules = [{ RuleType: "all", RulePaths: ["*"], FilterType: "blacklist", UserAgents: ["bot"] }];
    await edge.configure({ UserAgentFilter: { Switch: "on", FilterRules } });
    await browse(edge);
    const client = cdn(edge.world);
    const total = async (Metric) =>
      (await client.DescribeCdnData({ ...HOUR, Metric })).Data[0].CdnData[0].SummarizedData.Value;
    assert.deepEqual([await total("request"), await total("hitRequest"), await total("403")], [6, 2, 1]);
    const pulls = await client.DescribeOriginData({ ...HOUR, Metric: "request" });
    assert.equal(pulls.Data[0].OriginData[0].SummarizedData.Value, 3);

    const top = (await client.ListTopData({ ...HOUR, Metric: "url", Filter: "request" })).Data[0].DetailData;
    assert.deepEqual([top[0], sum(top.map(({ Value }) => Value))], [{ Name: `${HOST}/app.js`, Value: 3 }, 6]);

    const { DomainLogs } = await client.DescribeCdnDomainLogs({ ...HOUR, Domain: HOST });
    const lines = await linesOf(DomainLogs[0].LogPath);
    assert.deepEqual(
      lines.map((line) => `${line[1]} ${line[3]} ${line[7]} ${line[14]}`),
      [
        "192.0.2.9 /app.js 200 miss",
        "192.0.2.9 /app.js 200 hit",
        "192.0.2.9 /app.js 200 hit",
        "192.0.2.9 /missing 404 miss",
        "192.0.2.9 /broken 564 miss",
        "127.0.0.1 /refused 403 miss",
      ],
    );
    assert.ok(lines[0][4] > 5000 && lines[0][4] < 5500, "the bytes are the body's and the headers'");
    assert.equal(sum(lines.map((line) => line[4])), await total("flux"));

    const day = { startDate: "2030-01-02", endDate: "2030-01-02" };
    const { data } = await api2(edge.world)("DescribeCdnHostInfo", { ...day, statType: "requests", projects: [0] });
    assert.equal(sum(data.detail_data.map(({ host_value }) => host_value)), 6);
  });
});

describe("Real requests in Alibaba's statistics", () => {
  const edge = useEdge("alibaba");
  const HOUR = { DomainName: HOST, StartTime: "2030-01-02T02:00:00Z", EndTime: "2030-01-02T03:00:00Z" };

  it("shows them in the series, the top lists and the log, which agree", async () => {
    await edge.configure({ ali_ua: { ua: "bot", type: "black" } });
    await browse(edge);
    const client = cdn2018(edge.world);
    const [file] = (await alibaba.logsOf(client, HOUR)).LogInfos.LogInfoDetail;
    const lines = await alibaba.linesOf(file);
    assert.deepEqual(
      lines.map(({ url, status, cache }) => `${new URL(url).pathname} ${status} ${cache}`),
      [
        "/app.js 200 MISS",
        "/app.js 200 HIT",
        "/app.js 200 HIT",
        "/missing 404 MISS",
        "/broken 502 MISS",
        "/refused 403 MISS",
      ],
    );
    assert.equal(alibaba.total(await alibaba.requests(client, HOUR), "AccValue"), 6);
    assert.equal(alibaba.total(await alibaba.bytes(client, HOUR)), alibaba.total(lines, "bytes"));

    const top = (await client.DescribeDomainTopUrlVisit(HOUR)).AllUrlList.UrlList;
    assert.deepEqual(
      [top[0].UrlDetail, Number(top[0].VisitData), Number(top[0].Flow)],
      [`http://${HOST}/app.js`, 3, alibaba.total(lines.slice(0, 3), "bytes")],
    );
    const older = await alibaba.old(edge.world)("DescribeDomainTopUrlVisit", {
      DomainName: HOST,
      StartTime: "2030-01-02",
    });
    assert.deepEqual(older.AllUrlList.UrlList, top);
  });

  it("does not count the visitors of a stopped domain, who never reach the edge", async () => {
    const client = cdn2018(edge.world);
    await client.StopCdnDomain({ DomainName: HOST });
    await browse(edge);
    assert.equal(edge.origin.requests.length, 6);
    assert.equal(alibaba.total(await alibaba.requests(client, HOUR), "AccValue"), 0);
  });
});
