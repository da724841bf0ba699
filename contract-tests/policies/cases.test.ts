import assert from "node:assert/strict";
import { readCases, readTime } from "../../server/check/expectations.ts";
import { routesOf } from "../../server/control/operations.ts";

describe("a file of cases", () => {
  for (const [text, reason] of [
    ["- { allow: PurgeUrlsCache, resource: a.example.com }", /"resource" needs an action/],
    ["- { allow: PurgeUrlsCache, expect: deny }", /"expect" needs an action/],
    ["- { action: PurgeUrlsCache, expect: allow, deny: DeleteCdnDomain }", /either an action/],
    ["- { deny: PurgeUrlsCache, secure: yes }", /true or false/],
  ] as const) {
    it(`is refused when a part would be ignored: ${text}`, () => {
      assert.throws(() => readCases(text, "cases.yaml"), reason);
    });
  }
});

describe("the time of a case", () => {
  it("is UTC unless it has a zone, whatever this machine's is", () => {
    const { TZ } = process.env;
    process.env.TZ = "Asia/Shanghai";
    try {
      for (const text of ["2030-01-31 08:00", "2030-01-31T08:00:00", "2030-01-31T16:00:00+0800"]) {
        assert.equal(readTime(text), Date.UTC(2030, 0, 31, 8), text);
      }
    } finally {
      if (TZ === undefined) delete process.env.TZ;
      else process.env.TZ = TZ;
    }
  });

  it("takes the usual ways to write a zone", () => {
    for (const time of [
      "08:00:00 UTC",
      "8:00:00Z",
      "16:00:00 GMT+8",
      "16:00:00+08",
      "13:30 UTC+05:30",
      "03:00 -0500",
    ]) {
      assert.equal(readTime(`2030-01-31 ${time}`), Date.UTC(2030, 0, 31, 8), time);
    }
  });

  it("is refused if there is no such day", () => {
    assert.throws(() => readTime("2030-02-30"), /A time is written as/);
  });
});

describe("a misspelt action", () => {
  it("is told its spelling once, though two APIs have it", async () => {
    await assert.rejects(routesOf("RefreshObjectCache", undefined, ["alibaba"]), /mean "RefreshObjectCaches"\?$/);
  });
});
