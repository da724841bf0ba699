import assert from "node:assert/strict";
import { once } from "node:events";
import { get } from "node:https";
import { buffer } from "node:stream/consumers";
import fc from "fast-check";
import { caCertificate } from "../../server/transport/tls/authority.ts";
import { cdn2014, cdn2018 } from "../support/alibaba.ts";
import { refused, useWorld } from "../support/world.ts";
import {
  ABROAD,
  bytes,
  date,
  days,
  GONE,
  HOUR,
  IDLE,
  IMG,
  linesOf,
  logsOf,
  midnight,
  minutes,
  old,
  range,
  requests,
  seedWith,
  total,
  WWW,
} from "./support.ts";

describe("Alibaba logs", () => {
  const world = useWorld(seedWith());
  const files = async (input) => (await logsOf(cdn2018(world), { DomainName: WWW, ...input })).LogInfos.LogInfoDetail;

  it("serves gzip files whose lines and bytes are those of their hour", async () => {
    const client = cdn2018(world);
    const cases = fc.record({
      DomainName: fc.constantFrom(WWW, IMG, GONE, ABROAD),
      hours: fc.integer({ min: -29 * 24, max: -24 }),
    });
    const agrees = async ({ DomainName, hours }) => {
      const from = midnight(0) + hours * HOUR;
      const input = { DomainName, ...range(from, HOUR) };
      const [file, ...others] = await files(input);
      assert.deepEqual([file.StartTime, file.EndTime, others], [input.StartTime, input.EndTime, []]);
      const lines = await linesOf(file);
      assert.equal(lines.length, total(await requests(client, input), "AccValue"));
      assert.equal(total(lines, "bytes"), total(await bytes(client, input)));
      for (const { time, url } of lines) {
        const at = Date.parse(time.replace(":", " ").replaceAll("/", " "));
        assert.ok(at >= from && at < from + HOUR, time);
        assert.equal(new URL(url).host, DomainName);
      }
    };
    await fc.assert(fc.asyncProperty(cases, agrees), { seed: 5, numRuns: 8 });
  });

  it("names files in UTC+8, and lists the same ones in both versions", async () => {
    const stem = `${WWW}_${date(-3).replaceAll("-", "_")}`;
    const after = await files(days());
    const reply = await cdn2014(world)("DescribeCdnDomainLogs", { DomainName: WWW, LogDay: date(-3) });
    const before = reply.DomainLogModel.DomainLogDetails.DomainLogDetail;
    assert.equal(reply.TotalCount, 24);
    assert.deepEqual([before[11].LogName, after[11].LogName], [`${stem}_1100_1200.gz`, `${stem}_110000_120000.gz`]);
    assert.match(before[11].StartTime, /T03:00:00Z$/);
    assert.ok(
      before[11].LogPath.startsWith(`${world.host}/`) && before[11].LogPath.includes(`/${before[11].LogName}?`),
    );
    assert.deepEqual(await linesOf(before[4]), await linesOf(after[4]));
  });

  it("pages, and lists no hour that is idle, unfinished or too old", async () => {
    const page = await logsOf(cdn2018(world), { DomainName: WWW, ...days(), PageSize: 10, PageNumber: 3 });
    assert.deepEqual([page.LogCount, page.PageInfos], [4, { PageIndex: 3, PageSize: 10, Total: 24 }]);
    assert.equal((await files({})).length, 24);
    assert.deepEqual(await files({ DomainName: IDLE }), []);
    assert.deepEqual(await files(days(2)), []);
    assert.equal((await old(world)("DescribeCdnDomainLogs", { DomainName: WWW, LogDay: date(-33) })).TotalCount, 0);
    await refused(files(days(-33)), "InvalidStartTime.ValueNotSupported");
    await refused(files({ PageSize: 1001 }), "InvalidPageSize.ValueNotSupported");
    await refused(files({ DomainName: `${WWW},${IMG}` }), "InvalidDomainName.ValueNotSupported");
    await refused(files({ DomainName: "absent.example.com" }), "InvalidDomain.NotFound");
    await refused(old(world)("DescribeCdnDomainLogs", { DomainName: WWW, LogDay: "today" }), "InvalidLogDay.Malformed");
  });

  it("serves the same file when https:// is put before LogPath", async () => {
    await world.open(seedWith(), { own: true });
    const [{ LogPath, LogSize }] = await files(minutes(60));
    const [response] = await once(get(`https://${LogPath}`, { ca: (await caCertificate()).pem }), "response");
    const file = await buffer(response);
    assert.equal(file.length, LogSize);
    assert.ok(file.equals(Buffer.from(await (await fetch(`http://${LogPath}`)).arrayBuffer())));
  });

  it("refuses a link that has expired", async () => {
    const [{ LogPath }] = await files(minutes(60));
    await world.advance("25h");
    assert.equal((await fetch(`http://${LogPath}`)).status, 403);
  });

  it("lists a wildcard domain's logs under its leading dot", async () => {
    await world.open(seedWith({ domains: [{ name: ".example.org", traffic: { requestsPerDay: 2000 } }] }));
    const [file] = await files({ DomainName: ".example.org", ...minutes(60) });
    assert.match(file.LogName, /^\.example\.org_/);
    assert.ok((await linesOf(file)).every(({ url }) => /^https?:\/\/\w+\.example\.org\//.test(url)));
  });

  it("shows the seed's custom log configurations, until a domain is deleted", async () => {
    const config = { id: "7", tag: "short", remark: "$remote_addr_$status", sample: "192.0.2.1 200", domains: [WWW] };
    await world.open(seedWith({ logConfigs: [config, { id: "8" }] }));
    const client = cdn2018(world);
    assert.deepEqual((await client.ListUserCustomLogConfig()).ConfigIds.ConfigId, ["7", "8"]);
    const { Tag, Remark, Sample } = await client.DescribeCustomLogConfig({ ConfigId: "7" });
    assert.deepEqual([Tag, Remark, Sample], [config.tag, config.remark, config.sample]);
    assert.equal((await client.DescribeDomainCustomLogConfig({ DomainName: WWW })).ConfigId, "7");
    await refused(client.DescribeDomainCustomLogConfig({ DomainName: IMG }), "Config.NotFound");
    assert.deepEqual((await client.ListDomainsByLogConfigId({ ConfigId: "7" })).Domains.Domain, [WWW]);
    await client.DeleteCdnDomain({ DomainName: WWW });
    await refused(client.ListDomainsByLogConfigId({ ConfigId: "7" }), "Domains.NotFound");
  });

  it("has no custom log configuration unless the seed has one", async () => {
    const client = cdn2018(world);
    await refused(client.ListUserCustomLogConfig(), "ConfgIds.NotFound");
    await refused(client.DescribeCustomLogConfig({ ConfigId: "1" }), "Config.NotFound");
    await refused(client.DescribeDomainCustomLogConfig({ DomainName: WWW }), "Config.NotFound");
    await refused(client.ListDomainsByLogConfigId({ ConfigId: "1" }), "InvalidConfigId");
  });
});
