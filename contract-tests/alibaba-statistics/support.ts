import assert from "node:assert/strict";
import { gunzipSync } from "node:zlib";
import { pop } from "../support/alibaba.ts";
import { iso, sum } from "../support/values.ts";
import { ALIBABA } from "../support/world.ts";

export const [WWW, IMG, GONE, IDLE, ABROAD] = ["www", "img", "gone", "idle", "abroad"].map(
  (label) => `${label}.example.com`,
);

const traffic = (requestsPerDay) => ({ requestsPerDay });

export const seedWith = (more = {}) => ({
  alibaba: [
    {
      ...ALIBABA,
      domains: [
        { name: WWW, area: "global", traffic: traffic(40_000) },
        { name: IMG, traffic: traffic(9000) },
        { name: GONE, status: "deleted", statusFor: "1h", traffic: traffic(5000) },
        { name: ABROAD, area: "overseas", traffic: traffic(3000) },
        { name: IDLE },
      ],
      ...more,
    },
  ],
});

export const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const TODAY = Math.floor((Date.now() + 8 * HOUR) / DAY) * DAY - 8 * HOUR;

/** Midnight in UTC+8, so many days from the start of the tests. */
export const midnight = (days) => TODAY + days * DAY;
export const date = (days) => new Date(midnight(days) + 8 * HOUR).toISOString().slice(0, 10);
export const range = (from, length) => ({ StartTime: iso(from), EndTime: iso(from + length) });

/** By default one day that is well over. */
export const days = (first = -3, count = 1) => range(midnight(first), count * DAY);

/** So many minutes of that day's evening. */
export const EVENING = midnight(-3) + 20 * HOUR;
export const minutes = (count) => range(EVENING, count * MINUTE);

/** API 2014-11-11 through pop-core, which has all of its actions. */
export const old = (world, key = undefined) => pop(world, "2014-11-11", key);

export const column = (rows, name = "Value") => rows.map((row) => Number(row[name]));
export const total = (rows, name = "Value") => sum(column(rows, name));

export function assertNear(actual, expected) {
  assert.ok(expected > 0 && Math.abs(actual - expected) <= expected * 1e-9, `${actual} is not ${expected}`);
}

export const bytes = async (client, input) =>
  (await client.DescribeDomainTrafficData(input)).TrafficDataPerInterval.DataModule;
export const requests = async (client, input) => (await client.DescribeDomainQpsData(input)).QpsDataInterval.DataModule;
export const bandwidth = async (client, input) =>
  (await client.DescribeDomainBpsData(input)).BpsDataPerInterval.DataModule;

export async function logsOf(client, input) {
  return (await client.DescribeCdnDomainLogs(input)).DomainLogDetails.DomainLogDetail[0];
}

const LINE =
  /^\[(?<time>[1-9]\d?\/[A-Z][a-z]{2}\/\d{4}:\d\d:\d\d:\d\d \+0800)\] (?<client>\S+) - (?<duration>\d+) "(?<referer>[^"]+)" "[A-Z]+ (?<url>https?:\/\/\S+)" (?<status>\d{3}) \d+ (?<bytes>\d+) (?<cache>HIT|MISS) "[^"]+" "[^"]+"$/;

/** Downloads a listed file and reads its lines. */
export async function linesOf({ LogPath, LogSize }) {
  const file = Buffer.from(await (await fetch(`http://${LogPath}`)).arrayBuffer());
  assert.equal(file.length, LogSize);
  const lines = gunzipSync(file).toString().trimEnd().split("\n");
  return lines.map((line) => LINE.exec(line)?.groups ?? assert.fail(line));
}

/** The lines of the evening's first hour. */
export async function eveningLines(client, DomainName = WWW) {
  return linesOf((await logsOf(client, { DomainName, ...minutes(60) })).LogInfos.LogInfoDetail[0]);
}
