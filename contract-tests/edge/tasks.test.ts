import assert from "node:assert/strict";
import { cdn2014, cdn2018 } from "../support/alibaba.ts";
import { api2, cdn } from "../support/tencent.ts";
import { HOST, until, useEdge } from "./support.ts";

const alibaba = (call) => ({
  purge: (url) => call("RefreshObjectCaches", { ObjectPath: url, ObjectType: "File" }),
  flush: (url) => call("RefreshObjectCaches", { ObjectPath: url, ObjectType: "Directory" }),
  async prefetch(url) {
    const { PushTaskId: TaskId } = await call("PushObjectCache", { ObjectPath: url });
    return async () => {
      const { Tasks } = await call("DescribeRefreshTasks", { TaskId });
      const { Status, Description } = Tasks.CDNTask.find(({ ObjectPath }) => ObjectPath === url);
      return `${Status} ${Description}`.trim();
    };
  },
  words: {
    running: ["Pending", "Refreshing"],
    done: "Complete",
    refused: "Failed Origin Return StatusCode 5XX",
    down: "Failed Origin Timeout",
  },
});

/** Each API version's way to purge and prefetch. `prefetch` gives a function that reads the task's status. */
const VERSIONS = {
  "Tencent 3.0": (world, client = cdn(world)) => ({
    purge: (url) => client.PurgeUrlsCache({ Urls: [url] }),
    flush: (url) => client.PurgePathCache({ Paths: [url], FlushType: "flush" }),
    drop: (url) => client.PurgePathCache({ Paths: [url], FlushType: "delete" }),
    async prefetch(url) {
      const { TaskId } = await client.PushUrlsCache({ Urls: [url] });
      return async () => (await client.DescribePushTasks({ TaskId })).PushLogs[0].Status;
    },
    words: { running: ["process"], done: "done", refused: "invalid", down: "fail" },
  }),
  "Tencent 2.0": (world, call = api2(world)) => ({
    purge: (url) => call("RefreshCdnUrl", { urls: [url] }),
    flush: (url) => call("RefreshCdnDir", { dirs: [url], type: 1 }),
    drop: (url) => call("RefreshCdnDir", { dirs: [url], type: 2 }),
    async prefetch(url) {
      const { data } = await call("CdnUrlPusher", { urls: [url] });
      return async () => (await call("GetPushLogs", { taskId: data.task_id })).data.logs[0].status;
    },
    words: { running: ["process"], done: "done", refused: "fail", down: "fail" },
  }),
  "Alibaba 2018": (world, client = cdn2018(world)) => ({
    ...alibaba((action, input) => client[action](input)),
    drop: (url) => client.RefreshObjectCaches({ ObjectPath: url, ObjectType: "Directory", Force: true }),
  }),
  // It has no way to drop a directory.
  "Alibaba 2014": (world) => alibaba(cdn2014(world)),
};

const urlOf = (path) => `https://${HOST}${path}`;

for (const [version, connect] of Object.entries(VERSIONS)) {
  const cloud = version.split(" ")[0].toLowerCase();

  describe(`The edge and the tasks of ${version}`, () => {
    const edge = useEdge(cloud);
    const api = () => connect(edge.world);
    const outcomeOf = (status) => until(status, ...api().words.running);

    it("serves the stale copy until its URL is purged", async () => {
      assert.deepEqual([await edge.see("/a.js"), await edge.see("/b.js")], ["v1 miss", "v1 miss"]);
      edge.origin.deploy();
      assert.equal(await edge.see("/a.js"), "v1 hit");
      await api().purge(urlOf("/a.js"));
      assert.deepEqual(
        [await edge.see("/a.js"), await edge.see("/a.js"), await edge.see("/b.js")],
        ["v2 miss", "v2 hit", "v1 hit"],
      );
    });

    it("revalidates a directory that was marked stale, and fetches one that was dropped", async () => {
      const { flush, drop } = api();
      for (const path of ["/img/a", "/img/deep/b?v=1", "/images/c"]) await edge.visit(path);
      await flush(urlOf("/img/"));
      assert.deepEqual([await edge.see("/img/a"), edge.origin.requests.length], ["v1 hit", 4]);
      edge.origin.deploy();
      assert.deepEqual(
        [await edge.see("/img/a"), await edge.see("/img/deep/b?v=1"), await edge.see("/images/c")],
        ["v1 hit", "v2 miss", "v1 hit"],
      );
      if (!drop) return;
      await drop(urlOf("/img/"));
      assert.equal(await edge.see("/img/deep/b?v=1"), "v2 miss");
    });

    it("shows a prefetch as running until the origin has answered, and then serves it", async () => {
      const held = edge.origin.hold("/a.js");
      const status = await api().prefetch(urlOf("/a.js"));
      assert.ok(api().words.running.includes(await status()));
      (await held).writeHead(200, { "Cache-Control": "max-age=60" }).end("prefetched");
      assert.equal(await outcomeOf(status), api().words.done);
      assert.equal(await edge.see("/a.js"), "prefetched hit");
    });

    it("shows a prefetch that the origin refuses, or does not answer, as failed", async () => {
      edge.origin.on("/a.js", { status: 503 });
      assert.equal(await outcomeOf(await api().prefetch(urlOf("/a.js"))), api().words.refused);
      await edge.origin.stop();
      assert.equal(await outcomeOf(await api().prefetch(urlOf("/b.js"))), api().words.down);
    });

    it("completes a prefetch from the built-in origin at once", async () => {
      await edge.open([{ name: HOST, localOrigin: undefined }]);
      const status = await api().prefetch(urlOf("/a.js"));
      assert.equal(await status(), api().words.done);
      assert.equal((await edge.visit("/a.js")).cache, "hit");
    });
  });

  describe(`The edge and the tasks of ${version}, at the realistic pace`, () => {
    const edge = useEdge(cloud, { pace: "realistic" });

    it("purges when the task completes, and lets a prefetch that followed it stand", async () => {
      const { purge, prefetch, words } = connect(edge.world);
      await edge.visit("/a.js");
      edge.origin.deploy();
      await purge(urlOf("/a.js"));
      await edge.world.advance("10s");
      const status = await prefetch(urlOf("/a.js"));
      await edge.origin.untilAsked(2);
      edge.origin.deploy();
      await edge.world.advance("289s");
      assert.equal(await edge.see("/a.js"), "v1 hit");
      await edge.world.advance("11s");
      assert.equal(await until(status, ...words.running), words.done);
      const { text, cache, headers } = await edge.visit("/a.js");
      assert.deepEqual([text, cache, headers.age], ["v2", "hit", "0"]);
    });
  });
}

describe("The edge: tasks and fetches that overlap", () => {
  const edge = useEdge("tencent");
  const api = () => VERSIONS["Tencent 3.0"](edge.world);

  for (const [kind, url] of [
    ["purge", "/img/a"],
    ["flush", "/img/"],
    ["drop", "/"],
  ]) {
    it(`does not let a visitor's fetch undo a ${kind} that came during it`, async () => {
      const held = edge.origin.hold("/img/a");
      const early = edge.see("/img/a");
      const response = await held;
      edge.origin.deploy();
      await api()[kind](urlOf(url));
      assert.equal(await edge.see("/img/a"), "v2 miss");
      response.end("v1");
      assert.deepEqual([await early, await edge.see("/img/a")], ["v1 miss", "v2 hit"]);
    });
  }

  it("does not let a prefetch undo a purge that came during it", async () => {
    const held = edge.origin.hold("/a");
    const status = await api().prefetch(urlOf("/a"));
    const response = await held;
    edge.origin.deploy();
    await api().purge(urlOf("/a"));
    response.end("v1");
    assert.equal(await until(status, "process"), "done");
    assert.equal(await edge.see("/a"), "v2 miss");
  });

  it("keeps a prefetch from visitors until it completes, and applies a purge that came before any visitor", async () => {
    await edge.open([{ name: HOST }], { pace: "realistic" });
    await api().purge(urlOf("/b"));
    const status = await api().prefetch(urlOf("/a"));
    await edge.origin.untilAsked(1);
    edge.origin.deploy();
    assert.deepEqual([await edge.see("/a"), await edge.see("/b")], ["v2 miss", "v2 miss"]);
    await edge.world.advance("5m");
    assert.equal(await until(status, "process"), "done");
    assert.deepEqual([await edge.see("/a"), await edge.see("/b")], ["v2 hit", "v2 miss"]);
  });

  it("sends a prefetch's headers, without letting them break the request", async () => {
    const Headers = [
      ["X-Token", "1"],
      ["Content-Length", "5"],
      ["bad name", "x"],
      ["X-Line", "a\r\nb"],
    ];
    await cdn(edge.world).PushUrlsCache({
      Urls: [urlOf("/a")],
      Headers: Headers.map(([Name, Value]) => ({ Name, Value })),
    });
    await edge.origin.untilAsked(1);
    const { headers } = edge.origin.last;
    assert.deepEqual(
      [headers["user-agent"], headers["x-token"], headers["content-length"], headers["x-line"]],
      ["TencentCdn", "1", undefined, "a  b"],
    );
  });

  it("works through many URLs of one prefetch", async () => {
    const Urls = Array.from({ length: 20 }, (_, index) => urlOf(`/${index}`));
    const client = cdn(edge.world);
    const { TaskId } = await client.PushUrlsCache({ Urls });
    await until(async () => (await client.DescribePushTasks({ TaskId, Status: "done" })).TotalCount === 20, false);
    assert.deepEqual(
      [await edge.see("/0"), await edge.see("/19"), edge.origin.requests.length],
      ["v1 hit", "v1 hit", 20],
    );
  });

  it("leaves the cache alone for a purge that fails", async () => {
    await edge.visit("/a");
    await edge.world.control("POST", "faults", { action: "PurgeUrlsCache", failTasks: true });
    await api().purge(urlOf("/a"));
    assert.equal(await edge.see("/a"), "v1 hit");
  });

  it("empties the cache at a reset, and gives up the fetches that were under way", async () => {
    await edge.visit("/a");
    const held = edge.origin.hold("/b");
    const early = edge.status("/b");
    await held;
    await edge.world.control("POST", "reset");
    assert.deepEqual([await early, await edge.see("/a"), await edge.see("/b")], [564, "v1 miss", "v1 miss"]);
  });

  it("fetches again for a prefetch that a snapshot caught under way", async () => {
    const held = edge.origin.hold("/a");
    const status = await api().prefetch(urlOf("/a"));
    await held;
    await edge.world.control("PUT", "snapshots/busy");
    await edge.world.control("POST", "snapshots/busy/restore");
    assert.equal(await until(status, "process"), "done");
    assert.equal(await edge.see("/a"), "v1 hit");
  });
});

describe("The edge and tasks of more URLs than it applies in one turn", () => {
  const edge = useEdge("tencent", { pace: "realistic" });

  it("applies them all in order, before it serves a visitor", async () => {
    await edge.open([{ name: HOST, localOrigin: undefined }]);
    const client = cdn(edge.world);
    const Urls = Array.from({ length: 450 }, (_, n) => urlOf(`/${n}.js`));
    await client.PushUrlsCache({ Urls });
    await client.PurgeUrlsCache({ Urls: Urls.slice(100, 400) });
    await edge.world.advance("10m");
    const seen = [];
    for (const n of [449, 400, 399, 100, 99, 0]) seen.push((await edge.visit(`/${n}.js`)).cache);
    assert.deepEqual(seen, ["hit", "hit", "miss", "miss", "hit", "hit"]);
  });
});
