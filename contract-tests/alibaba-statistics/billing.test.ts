import assert from "node:assert/strict";
import { crc32, inflateRawSync } from "node:zlib";
import { freeze, lastWarnings } from "../alibaba-2018/helpers.ts";
import { cdn2018 } from "../support/alibaba.ts";
import { iso, sum } from "../support/values.ts";
import { ALIBABA, refused, useWorld } from "../support/world.ts";
import { bytes, column, DAY, days, HOUR, IMG, midnight, range, seedWith, total, WWW } from "./support.ts";

const usage = async (client, input) => (await client.DescribeDomainUsageData(input)).UsageDataPerInterval.DataModule;

describe("Alibaba's bills and packages", () => {
  const packages = [
    { size: 10 ** 15, age: "20d", lifetime: "10d" },
    { kind: "https", size: 5, age: "5d" },
  ];
  const world = useWorld(seedWith({ packages }));

  it("bills each hour's traffic and HTTPS requests as the usage has them", async () => {
    const client = cdn2018(world);
    const bills = (await client.DescribeCdnUserBillHistory(days())).BillHistoryData.BillHistoryDataItem;
    const items = (type) =>
      bills.filter(({ BillType }) => BillType === type).flatMap(({ BillingData }) => BillingData.BillingDataItem);
    const hourly = { ...days(), Interval: "3600" };
    const mainland = items("hour_flow").filter(({ CdnRegion }) => CdnRegion === "CN");
    assert.deepEqual(column(mainland, "Flow"), column(await usage(client, { ...hourly, Field: "traf" })));
    assert.deepEqual(column(mainland, "Bandwidth"), column(await usage(client, { ...hourly, Field: "bps" })));
    assert.equal(total(items("hour_flow"), "Flow"), total(await bytes(client, days())));
    const https = await usage(client, { ...hourly, Field: "acc", DataProtocol: "https" });
    assert.deepEqual(column(items("hour_vas"), "Count"), column(https));
    await refused(client.DescribeCdnUserBillHistory(days(-40, 32)), "InvalidTimeRange");
    await refused(client.DescribeCdnUserBillType({ ...days(), StartTime: "now" }), "InvalidParameterStartTime");
  });

  it("keeps each day's billing method through later changes", async () => {
    const client = cdn2018(world);
    await freeze(world, iso(midnight(2) + HOUR));
    await client.ModifyCdnService({ InternetChargeType: "PayByBandwidth" });
    await world.advance("1d");
    await client.ModifyCdnService({ InternetChargeType: "PayByTraffic" });
    await world.advance("2d");
    const types = (await client.DescribeCdnUserBillType(days(2, 3))).BillTypeData.BillTypeDataItem;
    assert.deepEqual(
      types.filter(({ Dimension }) => Dimension === "flow").map(({ BillType, StartTime }) => [BillType, StartTime]),
      ["hour_flow", "day_bandwidth", "hour_flow"].map((type, day) => [type, iso(midnight(2 + day))]),
    );
    const bills = (await client.DescribeCdnUserBillHistory(days(3))).BillHistoryData.BillHistoryDataItem;
    const [daily, ...others] = bills.filter(({ Dimension }) => Dimension === "flow");
    assert.deepEqual([daily.BillType, others], ["day_bandwidth", []]);
    const [peak] = column(await usage(client, { ...days(3), Field: "bps", Interval: "86400" }));
    assert.equal(daily.BillingData.BillingDataItem[0].Bandwidth, peak);
  });

  it("estimates the month up to two hours ago", async () => {
    const client = cdn2018(world);
    const month = Date.UTC(new Date().getUTCFullYear() + 1, 5, 1) - 8 * HOUR;
    await freeze(world, iso(month + DAY + 2 * HOUR));
    const { StartTime, EndTime, BillPredictionData } = await client.DescribeCdnUserBillPrediction();
    assert.deepEqual({ StartTime, EndTime }, range(month, DAY));
    assert.equal(total(BillPredictionData.BillPredictionDataItem), total(await bytes(client, range(month, DAY))));
    await refused(client.DescribeCdnUserBillPrediction({ Area: "Mars" }), "InvalidParameterArea");
    await refused(client.DescribeCdnUserBillPrediction({ Dimension: "vas" }), "InvalidParameterDimension");
    await refused(client.DescribeCdnUserBillPrediction(range(month - DAY, HOUR)), "InvalidParameterStartTime");
  });

  it("takes the traffic of a package's lifetime off it", async () => {
    const client = cdn2018(world);
    const list = async (input) =>
      (await client.DescribeCdnUserResourcePackage(input)).ResourcePackageInfos.ResourcePackageInfo;
    const [[closed], [valid]] = [await list({ Status: "closed" }), await list({ Status: "valid" })];
    assert.deepEqual([valid.CommodityCode, valid.CurrCapacity], ["cdnhttpsbag", "0"]);
    const { StartTime, EndTime } = closed;
    const hours = column(await usage(client, { StartTime, EndTime, Field: "traf" }));
    const used = closed.InitCapacity - closed.CurrCapacity;
    // The first and the last hour are only partly within it.
    assert.ok(used >= sum(hours.slice(1, -1)) && used <= sum(hours) && used > 0);
  });
});

/** The rows of a workbook's sheet, found through the archive's directory. */
function rowsOf(zip) {
  const entry = zip.lastIndexOf("xl/worksheets/sheet1.xml") - 46;
  const start = zip.readUInt32LE(entry + 42) + 30 + zip.readUInt16LE(entry + 28);
  const xml = inflateRawSync(zip.subarray(start, start + zip.readUInt32LE(entry + 20)));
  assert.equal(crc32(xml), zip.readUInt32LE(entry + 16));
  const rows = xml.toString().split("</row>").slice(0, -1);
  return rows.map((row) =>
    Array.from(row.matchAll(/<([tv])>(.*?)</g), ([, tag, text]) => (tag === "v" ? +text : text)),
  );
}

const textsOf = (pdf) =>
  Array.from(pdf.toString().matchAll(/<(\w*)> Tj/g), ([, hex]) => Buffer.from(hex, "hex").swap16().toString("utf16le"));

describe("Alibaba's usage exports", () => {
  const world = useWorld(seedWith({ prices: { gigabyte: 2, megabitDay: 1, httpsRequests: 0 } }), { pace: "5m" });
  const download = async ({ DownloadUrl }) => Buffer.from(await (await fetch(DownloadUrl)).arrayBuffer());
  const summaries = async () => (await cdn2018(world).DescribeUserUsageDataExportTask()).UsageDataPerPage.Data.DataItem;
  const details = async (input) =>
    (await cdn2018(world).DescribeUserUsageDetailDataExportTask(input)).UsageDataPerPage.Data.DataItem;

  it("makes a PDF on the clock, with the totals, a made-up cost, and the name as text", async () => {
    const client = cdn2018(world);
    const TaskName = "十月) Tj <b> \\ 😀";
    const { TaskId } = await client.CreateUserUsageDataExportTask({ ...days(-20, 15), TaskName, Language: "en-us" });
    assert.deepEqual(
      (await summaries()).map(({ Status, DownloadUrl }) => [Status, DownloadUrl]),
      [["created", ""]],
    );
    await world.advance("5m");
    const [task] = await summaries();
    const texts = textsOf(await download(task));
    const all = total(await bytes(client, days(-20, 15)));
    assert.deepEqual([task.Status, texts[1], texts[texts.indexOf("Total") + 2]], ["success", TaskName, String(all)]);
    assert.deepEqual(texts.slice(-3), ["Cost at the seed's made-up prices", "", ((all / 2 ** 30) * 2).toFixed(2)]);

    assert.equal((await fetch(task.DownloadUrl.replace("Expires=", "Expires=9"))).status, 403);
    await refused(client.DeleteUsageDetailDataExportTask({ TaskId }), "InvalidParameter");
    await client.DeleteUserUsageDataExportTask({ TaskId });
    assert.equal((await fetch(task.DownloadUrl)).status, 404);
  });

  it("makes a workbook whose five minutes are those of the statistics", async () => {
    const client = cdn2018(world);
    await client.CreateUsageDetailDataExportTask({ ...days(), Type: "flow", DomainNames: `${WWW},${IMG}` });
    const { TaskId } = await client.CreateUsageDetailDataExportTask({ ...days(), Type: "vas" });
    await world.advance("5m");
    const [vas, flow] = await details();
    const [head, ...rows] = rowsOf(await download(flow));
    assert.deepEqual(head.slice(1, 3), ["域名", "CN 流量 (字节)"]);
    const ofImages = rows.filter((row) => row[1] === IMG).map((row) => row[2]);
    assert.deepEqual(ofImages, column(await bytes(client, { ...days(), DomainName: IMG })));
    const counts = rowsOf(await download(vas))
      .slice(1)
      .map((row) => sum(row.slice(2)));
    assert.deepEqual(counts, column(await usage(client, { ...days(), Field: "acc" })));

    assert.deepEqual(await details({ PageSize: "1", PageNumber: "2" }).then(([task]) => task.TaskId), flow.TaskId);
    await client.DeleteUsageDetailDataExportTask({ TaskId });
    await world.advance("2d");
    assert.equal((await fetch(flow.DownloadUrl)).status, 403);
    assert.equal((await details()).length, 1);
    await world.advance("91d");
    assert.deepEqual(await details(), []);
  });

  it("gives no link to a caller who is denied one of the file's domains, and none that leads to another task", async () => {
    const on = (Effect, resource) => ({ Effect, Action: "cdn:*", Resource: `acs:cdn:*:${ALIBABA.id}:${resource}` });
    const policies = [{ Version: "1", Statement: [on("Allow", "*"), on("Deny", `domain/${WWW}`)] }];
    await world.open(seedWith({ users: [{ name: "images", keys: [{ id: "images", secret: "s" }], policies }] }));
    const create = (DomainNames, key) =>
      cdn2018(world, key).CreateUsageDetailDataExportTask({ ...days(), Type: "flow", DomainNames });
    await refused(create(WWW, "images"), "Forbidden.RAM");
    await create(`${IMG},${WWW}`);
    await create(IMG);
    const { UsageDataPerPage } = await cdn2018(world, "images").DescribeUserUsageDetailDataExportTask();
    const [own, withheld] = UsageDataPerPage.Data.DataItem;
    assert.deepEqual([withheld.Status, withheld.DownloadUrl], ["success", ""]);
    assert.match(String(await lastWarnings(world)), /denied one of its domains/);
    assert.equal(rowsOf(await download(own))[1][1], IMG);
    const [, { DownloadUrl: other }] = await details();
    assert.equal((await fetch(other.split("?")[0] + new URL(own.DownloadUrl).search)).status, 403);
  });

  it("refuses a bad task, and keeps nothing of it", async () => {
    const create = (input) => cdn2018(world).CreateUsageDetailDataExportTask({ ...days(), Type: "flow", ...input });
    await refused(create(days(-60, 40)), "InvalidTimeRange");
    await refused(create(days(-400)), "InvalidParameterStartTime");
    await refused(create({ Type: "bytes" }), "InvalidParameter");
    await refused(create({ DomainNames: "no.example.com" }), "InvalidDomain.NotFound");
    assert.deepEqual(await details(), []);
  });
});
