/*
 * Writes stores/format-<number>.db, and beside it what this version reads from that file. Run it before a release:
 *
 *   npx tsx contract-tests/compatibility/write-store.ts
 *
 * The files of a released format never change. A later format has to migrate them. Format 1 is stores/0.1.0.db.
 */
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Database from "better-sqlite3";
import { MIGRATIONS } from "../../core/store/migrations.ts";
import { DAY, formatDateTime, formatIso } from "../../core/time.ts";
import { newFolder } from "../support/folders.ts";
import { fullSeed, furnish, MADE, recordKindsInSource } from "../support/furnished.ts";
import { World } from "../support/world.ts";
import { perform, STORES } from "./reads.ts";

/** Between them they read every table and every kind of record. None shows made-up traffic, which may change. */
function readsOf({ tencent, alibaba }, now) {
  const days = { StartTime: formatDateTime(now - DAY), EndTime: formatDateTime(now + DAY) };
  const inputs = {
    "tencent-api2": { GetHostInfoByHost: { hosts: [MADE] } },
    "tencent-api3": {
      DescribeDomainsConfig: { Filters: [{ Name: "domain", Value: [MADE] }] },
      DescribeDomains: {},
      DescribePurgeTasks: days,
      DescribePushTasks: days,
      DescribePurgeQuota: {},
      DescribePayType: {},
      DescribeUrlViolations: {},
      DescribeEdgePackTaskStatus: { StartTime: formatIso(now - DAY), EndTime: formatIso(now + DAY) },
      ListTopData: { ...days, Domains: [MADE], Metric: "url", Filter: "request" },
      CreateVerifyRecord: { Domain: MADE },
    },
    "tencent-cam": { ListUsersForGroup: { GroupId: tencent.GroupId }, GetPolicy: { PolicyId: tencent.PolicyId } },
    "tencent-tag": { DescribeTags: {} },
    "alibaba-2014": { DescribeLiveStreamsBlockList: { DomainName: "live.cn.paperkite.example" } },
    "alibaba-2018": {
      DescribeUserDomains: {},
      DescribeCdnDomainConfigs: { DomainName: MADE },
      DescribeDomainCertificateInfo: { DomainName: MADE },
      DescribeRefreshTasks: {},
      DescribeRefreshQuota: {},
    },
    "alibaba-cas": { ListUserCertificateOrder: { OrderType: "UPLOAD" } },
    "alibaba-ram": { ListPolicyVersions: { PolicyType: "Custom", PolicyName: "made" } },
  };
  return [
    { control: "clock" },
    { control: "export" },
    { control: "snapshots" },
    { control: "origins" },
    { cloud: "tencent", session: tencent.session },
    { cloud: "alibaba", session: alibaba.session },
    ...Object.entries(inputs).flatMap(([api, calls]) =>
      Object.entries(calls).map(([action, input]) => ({ api, action, input })),
    ),
  ];
}

function checkAndShrink(path) {
  const database = new Database(path);
  const column = (sql) => database.prepare(sql).pluck().all();
  const tables = column("SELECT name FROM sqlite_schema WHERE type = 'table'");
  const kinds = column("SELECT kind FROM records");
  const absent = [
    ...tables.filter((table) => column(`SELECT 1 FROM "${table}"`).length === 0),
    ...recordKindsInSource().filter((kind) => !kinds.includes(kind)),
  ];
  database.exec("VACUUM").close();
  assert.deepEqual(absent, [], "support/furnished.ts must make one of each");
}

const stem = fileURLToPath(new URL(`format-${MIGRATIONS.length}`, STORES));
// Written elsewhere first, so that a failure leaves no half fixture for the tests to find.
const data = join(newFolder(), "state.db");

const world = new World();
await world.open(fullSeed(), { data });
// The clock is stored too, so the file reads the same in any year.
const { now } = await world.emulator.clock.freeze();
const made = await furnish(world);
await world.emulator.snapshots.save("furnished");
await world.emulator.origins.set("mapped.example.com", "http://127.0.0.1:3000");
const reads = [];
for (const read of readsOf(made, Date.parse(now))) {
  const reply = await perform(world, read);
  assert.equal(reply.reason, undefined, read.action);
  reads.push({ read, reply });
}
await world.close();
checkAndShrink(data);
writeFileSync(`${stem}.db`, readFileSync(data));
writeFileSync(`${stem}.jsonl`, reads.map((entry) => `${JSON.stringify(entry)}\n`).join(""));
