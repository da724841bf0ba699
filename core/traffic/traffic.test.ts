import assert from "node:assert/strict";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { Store } from "../store/store.ts";
import { DAY, HOUR, MINUTE, parseDateTime } from "../time.ts";
import { bucketOf, peak, ranked, sum, zeros } from "./grid.ts";
import { gzipSize, storedGzip } from "./gzip.ts";
import { bareField, logContent, logFiles, quotedField } from "./logs.ts";
import { MEASURES } from "./request.ts";
import { Traffic } from "./traffic.ts";
import { MAX_VISITS, recordVisit, visitsIn } from "./visits.ts";

const MONDAY = parseDateTime("2024-03-04");
const { requests, bytes, hits } = MEASURES;
const VISIT = { host: "a.example.com", url: "/a?b", protocol: "http", method: "GET", status: 200, bytes: 7, hit: true };

const domainOf = (name, requestsPerDay, more = {}) => ({
  id: 1,
  name,
  traffic: { requestsPerDay, area: "global" },
  uptime: [{ from: MONDAY - 400 * DAY }],
  ...more,
});

function tally(list, keyOf, measure) {
  const totals = new Map();
  for (const one of list) if (measure(one)) totals.set(keyOf(one), (totals.get(keyOf(one)) ?? 0) + measure(one));
  return totals;
}

describe("the traffic model", () => {
  const store = Store.inMemory();
  before(() => {
    for (const [index, client] of ["127.0.0.1", "192.0.2.7", "::1", "127.0.0.1"].entries()) {
      recordVisit(store, 2, { ...VISIT, client, at: MONDAY + index * 11 * MINUTE });
    }
  });
  after(() => store.close());
  const trafficOf = (domains, now = MONDAY + 100 * DAY, region = undefined) =>
    new Traffic({ store, now }, domains, region);

  const moment = fc.integer({ min: MONDAY, max: MONDAY + 3 * HOUR });
  const cases = fc.record({
    name: fc.constantFrom("www.example.com", "img.example.com", "*.example.org"),
    perDay: fc.constantFrom(0, 90, 20_000, 400_000),
    stop: moment,
    pause: fc.constantFrom(0, 200, 20 * MINUTE),
    now: moment,
    step: fc.constantFrom(MINUTE, 5 * MINUTE, HOUR, DAY),
    region: fc.constantFrom(undefined, "mainland", "overseas"),
    filter: fc.constantFrom(
      () => true,
      ({ status }) => status !== 200,
      ({ carrier }) => carrier !== "telecom",
    ),
    measure: fc.constantFrom(...Object.values(MEASURES)),
  });

  it("gives the peaks of its series, with and without made-up traffic", () => {
    const check = ({ perDay, now, step, region, filter, measure }) => {
      const traffic = trafficOf([domainOf("a.example.com", perDay, { id: 2 })], now, region).where(filter);
      const [keyOf, grid] = [({ ipVersion }) => ipVersion, { from: MONDAY - HOUR, to: MONDAY + 4 * HOUR, step }];
      const peaks = [...traffic.seriesBy(keyOf, measure, grid)].map(([key, series]) => [key, peak(series)]);
      assert.deepEqual([...traffic.peaksBy(keyOf, measure, grid)], peaks);
    };
    fc.assert(fc.property(cases, check), { seed: 1, numRuns: 100 });
  });

  it("gives, in every view, what counting its requests one by one gives", () => {
    const check = ({ name, perDay, stop, pause, now, step, region, filter, measure }) => {
      const uptime = [{ from: MONDAY - DAY, to: stop }, { from: stop + pause }];
      const domains = [domainOf(name, perDay, { uptime }), domainOf("a.example.com", 3000, { id: 2 })];
      const traffic = trafficOf(domains, now, region).where(filter);
      const grid = { from: MONDAY - HOUR, to: MONDAY + 4 * HOUR, step };
      const all = [...traffic.requests(grid)];
      const buckets = zeros(grid).map(() => []);
      for (const one of all) buckets[bucketOf(grid, one.at)].push(one);

      assert.ok(all.every((one, index) => one.at <= now && one.at >= (all[index - 1]?.at ?? grid.from)));
      assert.ok(all.every(({ host, at }) => host === "a.example.com" || at < stop || at >= stop + pause));
      assert.deepEqual(
        traffic.series(measure, grid),
        buckets.map((list) => sum(list.map(measure))),
      );
      assert.deepEqual(
        traffic.visitors(grid),
        buckets.map((list) => new Set(list.map(({ client }) => client)).size),
      );
      assert.deepEqual(
        traffic.totalsBy(({ path }) => path, measure, grid),
        tally(all, ({ path }) => path, measure),
      );
      const urls = tally(all, ({ host, path }) => host + path, measure);
      const topUrls = traffic.topUrls(measure, grid, 300);
      assert.deepEqual(
        topUrls.map(({ amount }) => amount),
        ranked(urls, 300).map(([, amount]) => amount),
      );
      assert.ok(topUrls.every(({ host, path, amount }) => urls.get(host + path) === amount));
      const byPlace = traffic.seriesBy(({ place }) => place, measure, grid);
      assert.deepEqual(
        new Map([...byPlace].map(([place, series]) => [place, sum(series)])),
        tally(all, ({ place }) => place, measure),
      );
      const clients = tally(all, ({ client }) => client, measure);
      const top = traffic.topClients(measure, grid, 700);
      assert.deepEqual(
        top.map(([, amount]) => amount),
        ranked(clients, 700).map(([, amount]) => amount),
      );
      assert.ok(top.every(([client, amount]) => clients.get(client) === amount));
    };
    fc.assert(fc.property(cases, check), { seed: 5, numRuns: 30 });
  });

  it("sums many domains that stop and start over many days as it sums each bucket of each alone", () => {
    const domains = Array.from({ length: 7 }, (_, n) =>
      domainOf(`s${n}.example.com`, 10 ** (n + 1), {
        uptime: [{ from: MONDAY + n * HOUR, to: MONDAY + n * 7 * HOUR + 1 }, { from: MONDAY + 2 * DAY + n * MINUTE }],
      }),
    );
    const grid = { from: MONDAY, to: MONDAY + 3 * DAY + 7 * MINUTE, step: 5 * MINUTE };
    const series = trafficOf(domains).seriesBy(({ carrier }) => carrier, bytes, grid);
    for (const bucket of [0, 84, 287, 288, 504, 576, 577, 865]) {
      const from = MONDAY + bucket * grid.step;
      const span = { from, to: Math.min(from + grid.step, grid.to) };
      assert.deepEqual(
        new Map([...series].map(([carrier, points]) => [carrier, points[bucket]]).filter(([, amount]) => amount)),
        trafficOf(domains).totalsBy(({ carrier }) => carrier, bytes, span),
      );
    }
  });

  it("gives each name what it would have alone, also a name that was added again", () => {
    const domains = ["a", "b", "a", "c"].map((name, n) =>
      domainOf(`${name}.example.com`, 10 ** (n + 3), { id: n + 1, uptime: [{ from: MONDAY + n * HOUR }] }),
    );
    const grid = { from: MONDAY, to: MONDAY + 2 * DAY, step: 5 * MINUTE };
    const [isSecure, placeOf] = [({ protocol }) => protocol === "https", ({ place }) => place];
    const views = (traffic) => [
      traffic.series(bytes, grid),
      traffic.series(hits, grid),
      traffic.seriesBy(placeOf, bytes, grid),
      traffic.where(isSecure).series(bytes, grid),
    ];
    const byName = trafficOf(domains).byName();
    assert.equal(byName.size, 3);
    for (const [name, traffic] of byName) {
      assert.deepEqual(views(traffic), views(trafficOf(domains.filter((domain) => domain.name === name))));
    }
  });

  it("adds minutes up to days, and domains to their sum, at any volume", () => {
    const volumes = fc.array(fc.integer({ min: 0, max: 10_000_000 }), { minLength: 1, maxLength: 3 });
    const check = (perDay, day) => {
      const domains = perDay.map((count, index) => domainOf(`video${index}.example.com`, count));
      const span = { from: MONDAY + day * DAY, to: MONDAY + (day + 2) * DAY };
      const minutes = trafficOf(domains).series(bytes, { ...span, step: MINUTE });
      assert.ok(minutes.every((amount) => Number.isSafeInteger(amount) && amount >= 0));
      assert.equal(sum(minutes), sum(domains.map((domain) => trafficOf([domain]).total(bytes, span))));
      const fives = trafficOf(domains).bandwidth(bytes, { ...span, step: 5 * MINUTE });
      assert.equal(fives[0], (sum(minutes.slice(0, 5)) * 8) / 300);
      assert.deepEqual(trafficOf(domains).bandwidth(bytes, { ...span, step: DAY }), [
        peak(fives.slice(0, 288)),
        peak(fives.slice(288)),
      ]);
    };
    fc.assert(fc.property(volumes, fc.integer({ min: -300, max: 90 }), check), { seed: 5, numRuns: 30 });
  });

  it("never changes the past, and has nothing in the future", () => {
    const domains = [domainOf("www.example.com", 1_000_000)];
    const grid = { from: MONDAY, to: MONDAY + 4 * HOUR, step: 5 * MINUTE };
    const check = (now) => {
      const past = trafficOf(domains).series(bytes, { ...grid, to: now });
      assert.deepEqual(trafficOf(domains, now).series(bytes, grid), Object.assign(zeros(grid), past));
    };
    fc.assert(fc.property(moment, check), { seed: 5, numRuns: 30 });
  });

  it("lists requests from either end", () => {
    const traffic = trafficOf([domainOf("a.example.com", 9000, { id: 2 })]);
    const times = (order) => [...traffic.requests({ from: MONDAY, to: MONDAY + HOUR }, order)].map(({ at }) => at);
    assert.ok(times("oldest-first").length > 100);
    assert.deepEqual(times("newest-first"), times("oldest-first").reverse());
  });

  it("has the asked volume, busy evenings and weekends, favourites, and a hit rate that moves", () => {
    const traffic = trafficOf([
      domainOf("www.example.com", 100_000, { traffic: { requestsPerDay: 1e5, area: "mainland" } }),
    ]);
    const weeks = { from: MONDAY, to: MONDAY + 28 * DAY, step: DAY };
    const days = traffic.series(requests, weeks);
    assert.ok(Math.abs(sum(days) / 28 - 100_000) < 1000);
    const weekday = (wanted) => sum(days.filter((_, day) => day % 7 === wanted));
    assert.ok(weekday(5) > 1.1 * weekday(1));
    const hours = traffic.series(requests, { ...weeks, step: HOUR });
    assert.ok(hours[21] > 4 * hours[4]);
    const rates = traffic.series(hits, weeks).map((count, day) => Math.round((1000 * count) / days[day]));
    assert.ok(rates.every((rate) => rate > 800 && rate < 980) && new Set(rates).size > 5);
    const paths = ranked(traffic.totalsBy(({ path }) => path, requests, weeks));
    assert.ok(paths.length > 1000 && sum(paths.slice(0, 10).map(([, count]) => count)) > 0.2 * sum(days));
    assert.ok(new Set(traffic.visitors(weeks)).size > 20);
  });

  it("depends on the name and the time alone", () => {
    const day = { from: MONDAY, to: MONDAY + DAY };
    const totals = (domain) => [requests, bytes].map((measure) => trafficOf([domain]).total(measure, day));
    assert.deepEqual(totals(domainOf("www.example.com", 50_000, { id: 77 })), [49_177, 1_597_765_007]);
    assert.deepEqual(totals(domainOf("www.example.com", 50_000, { traffic: undefined })), [0, 0]);
  });

  it("writes logs of exactly the listed size and lines", () => {
    const format = {
      stamp: (at) => `${new Date(at).getUTCHours()} `,
      rest: ({ client, host, path, bytes }) => `${client} 域 ${host}${path} ${bytes}`,
    };
    const traffic = trafficOf([domainOf("a.example.com", 200_000, { id: 2 })]);
    const files = logFiles(traffic, format, { from: MONDAY + 1, to: MONDAY + DAY }, MONDAY + 9.5 * HOUR);
    assert.equal(files.length, 9);
    for (const { hour, lines, size } of files) {
      const file = Buffer.concat([...logContent(traffic, format, hour)]);
      assert.equal(file.length, size);
      assert.equal(gunzipSync(file).toString().split("\n").length - 1, lines);
    }
  });

  it("makes valid gzip at the borders of its blocks", () => {
    for (const length of [0, 1, 65_534, 65_535, 65_536, 131_070, 200_000]) {
      const file = Buffer.concat([...storedGzip(["x".repeat(length)])]);
      assert.equal(file.length, gzipSize(length));
      assert.equal(gunzipSync(file).toString(), "x".repeat(length));
    }
  });

  it("keeps a client's text within its field", () => {
    assert.equal(bareField('/a b"\n\\é'), "/a%20b%22%0A%5C%C3%A9");
    assert.equal(quotedField('a b"\r\n'), '"a b%22%0D%0A"');
  });

  it("forgets the oldest real requests past its limit, and clips their texts", () => {
    const full = Store.inMemory();
    const visit = { ...VISIT, client: "::ffff:127.0.0.1", referer: "r".repeat(5000) };
    recordVisit(full, 1, { ...visit, at: 1 });
    full.run("INSERT INTO visits (rowid, domain_id, at, data) VALUES (?, 9, 0, '{}')", MAX_VISITS - 1);
    const kept = () => visitsIn(full, 1, { from: 0, to: 9 });
    recordVisit(full, 1, { ...visit, at: 2 });
    assert.equal(kept().length, 2);
    recordVisit(full, 1, { ...visit, at: 3 });
    assert.deepEqual(
      kept().map(({ at, client, path, query, referer }) => [at, client, path, query, referer.length]),
      [2, 3].map((at) => [at, "127.0.0.1", "/a", "?b", 1024]),
    );
    full.close();
  });
});
