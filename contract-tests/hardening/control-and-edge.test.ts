import assert from "node:assert/strict";
import { routeOf } from "../../server/control/declaration.ts";
import { CONTROLS } from "../../server/control/registry.ts";
import { begin, read } from "../edge/support.ts";
import { rfc3986, toQuery } from "../support/signers.ts";
import { useWorld } from "../support/world.ts";
import { diceOf, EFFORT, Findings, mutate, mutateText, sample } from "./mutate.ts";
import { control, tencent, times } from "./support.ts";

const WWW = "www.paperkite.example";

const KNOWN = {
  key: ["tencent-root", "shop-purge", "ram-one-domain"],
  account: ["100000000001"],
  user: ["cdn-admin"],
  role: ["deployer"],
  action: ["PurgeUrlsCache", "DescribeDomains", "DescribeUserDomains"],
  api: ["tencent-api3"],
  input: [{ Urls: [`https://${WWW}/a`] }, {}],
  resource: [`qcs::cdn::uin/100000000001:domain/${WWW}`],
  sourceIp: ["198.51.100.1"],
  domain: [WWW],
  name: ["first"],
  seed: ["empty"],
  pace: ["5m"],
  advance: ["5m"],
  set: ["2031-01-01T00:00:00Z", "2001-01-01"],
  error: ["InternalError"],
  status: [503],
};

describe("mutated requests", function () {
  this.timeout(120_000 * EFFORT);
  const world = useWorld("demo", { own: true });

  // No test here visits the edge after mapping an origin, so no mutated address is ever contacted.
  it("never fail inside the control API", async () => {
    const [dice, findings] = [diceOf(), new Findings()];
    const known = { ...KNOWN, url: [world.url] };
    let accepted = 0;
    for (const declared of Object.values(CONTROLS)) {
      const { method, path, inPath, hasBody } = routeOf(declared);
      const root = declared.input;
      for (let n = 0; n < (1 + 6 * Object.keys(root.properties).length) * EFFORT; n++) {
        const input = sample(root, "", { root, known, dice, rarely: 5 });
        if ("key" in root.properties && !dice.oneIn(3)) input.key = dice.pick(KNOWN.key);
        const name = dice.pick([...Object.keys(root.properties), ...Object.keys(input), "other"]);
        if (n > 0)
          input[name] = mutate(input[name] ?? sample(root.properties[name] ?? {}, name, { root, known, dice }), dice);

        const text = (value) => (typeof value === "string" ? value : (JSON.stringify(value) ?? ""));
        const rest = Object.entries(input).filter(([member]) => !inPath.includes(member));
        const query = hasBody ? "" : `?${toQuery(rest.map(([member, value]) => [member, text(value)]))}`;
        const target = path.replace(/\{(\w+)\}/g, (_, member) => rfc3986(text(input[member]))) + query;
        const body = declared.rawBody ? text(input[declared.rawBody]) : Object.fromEntries(rest);
        const reply = await control(world, method, target, hasBody ? body : "");
        if (reply.status >= 500 || reply.text.includes("cdnsim failed"))
          findings.add(`${declared.route}: ${reply.text}`, input);
        if (reply.status === 200) accepted++;
      }
      await world.emulator.faults.clear();
      assert.equal((await tencent(world, "DescribeDomains", {})).status, 200);
      await world.emulator.export();
      await world.emulator.reset();
    }
    assert.deepEqual(findings.all, []);
    assert.ok(accepted > 50, `only ${accepted} were accepted`);
  });

  it("never fail inside the edge", async () => {
    const [dice, findings, statuses] = [diceOf(), new Findings(), new Set()];
    const labels = [
      "www",
      "docs",
      "intranet",
      "a.preview",
      "img.shop",
      "static.shop",
      "video",
      "www.cn",
      "img.cn",
      "video.cn",
      "download.cn",
    ];
    const paths = [
      "/a/b.js?x=1&y=2",
      "/a.jpg",
      "/",
      "/a.mp4?sign=1900000000-0-0-0123abcd&auth_key=1900000000-0-0-0123abcd",
    ];
    const usual = {
      Range: "bytes=0-9",
      "If-Range": '"a"',
      "If-None-Match": 'W/"a", "b"',
      "If-Modified-Since": "Mon, 01 Jan 2024 00:00:00 GMT",
      "Accept-Encoding": "gzip;q=0.5, br",
      "Cache-Control": "max-age=0, no-cache",
      Referer: `https://${WWW}/a`,
      Origin: `https://${WWW}`,
      "User-Agent": "curl/8",
      "X-Forwarded-For": "198.51.100.1, 198.51.100.2",
      "X-Cdnsim-Sandbox": "default",
      Cookie: "a=b",
    };
    for (let n = 0; n < 500 * EFFORT; n++) {
      const odd = (text) => mutateText(text, dice).replace(/[^ -~\x80-\xff]/g, "");
      const sent = times(dice.below(4), () => dice.pick(Object.entries(usual)));
      const headers = Object.fromEntries(sent.map(([name, value]) => [name, dice.oneIn(3) ? value : odd(value)]));
      const host = `${dice.pick(labels)}.paperkite.example`;
      const path = dice.oneIn(2) ? dice.pick(paths) : `/${odd(dice.pick(paths).slice(1)).replaceAll(" ", "+")}`;
      const request = {
        host: dice.oneIn(12) ? odd(host) : host,
        headers,
        method: dice.pick(["GET", "GET", "GET", "HEAD", "POST", "OPTIONS"]),
      };
      const reply = await begin(world, path, request)
        .then(read)
        .catch((error) => ({ status: 500, text: error.message }));
      if (reply.status === 500) findings.add(reply.text, { path, ...request });
      statuses.add(reply.status);
    }
    assert.deepEqual(findings.all, []);
    for (const status of [200, 206, 403]) assert.ok(statuses.has(status), `no ${status} among ${[...statuses]}`);
    // The odd requests are in the statistics and logs now.
    const { now } = await world.emulator.clock.get();
    const [StartTime, EndTime] = [-1, 1].map(
      (days) => `${new Date(Date.parse(now) + days * 86_400_000).toISOString().slice(0, 10)} 00:00:00`,
    );
    for (const Metric of ["url", "path", "district"]) {
      const { reason } = await tencent(world, "ListTopData", { StartTime, EndTime, Metric, Filter: "flux" });
      assert.doesNotMatch(reason ?? "", /^cdnsim failed/);
    }
  });
});
