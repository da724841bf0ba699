import assert from "node:assert/strict";
import { cdn2018, refusedWith } from "../support/alibaba.ts";
import { refused, useWorld } from "../support/world.ts";
import { DomainName, freeze, OTHER, seedWith } from "./helpers.ts";

const domains = [{ name: DomainName }, { name: ".example.org", area: "global", resourceGroup: "rg-shop" }];
const seed = (more) => seedWith({ resourceGroups: ["rg-shop"], domains, ...more }, OTHER);
const urls = (count, end = "") =>
  Array.from({ length: count }, (_, index) => `${DomainName}/${index}${end}`).join("\n");

async function tasksOf(client, filters) {
  return (await client.DescribeRefreshTasks(filters)).Tasks.CDNTask;
}

const pathsOf = async (client, filters) => (await tasksOf(client, filters)).map(({ ObjectPath }) => ObjectPath);

describe("Alibaba 2018: refresh and prefetch", () => {
  const world = useWorld(seed());

  it("takes a task from Pending to Complete, and forgets it after three days", async () => {
    await world.open(seed(), { pace: "100s" });
    await freeze(world, "2040-03-01T10:00:00Z");
    const client = cdn2018(world);
    const { RefreshTaskId: TaskId } = await client.RefreshObjectCaches({ ObjectPath: `${DomainName}/a.png` });
    const task = {
      TaskId,
      ObjectPath: "http://www.example.com/a.png",
      ObjectType: "file",
      CreationTime: "2040-03-01T10:00:00Z",
      Description: "",
    };
    assert.deepEqual(await tasksOf(client), [{ ...task, Status: "Pending", Process: "0%" }]);
    await world.advance("40s");
    assert.deepEqual((await client.DescribeRefreshTaskById({ TaskId })).Tasks, [
      { ...task, Status: "Refreshing", Process: "40%" },
    ]);
    await world.advance("60s");
    assert.deepEqual(await tasksOf(client, { TaskId }), [{ ...task, Status: "Complete", Process: "100%" }]);
    assert.equal((await cdn2018(world, "other-root").DescribeRefreshTaskById({ TaskId })).TotalCount, 0);
    await world.advance("3d");
    assert.deepEqual(await tasksOf(client), []);
  });

  it("shares an id among one domain's URLs of one second, but not among directories", async () => {
    await freeze(world);
    const client = cdn2018(world);
    const idsOf = async (ObjectPath, ObjectType) =>
      (await client.RefreshObjectCaches({ ObjectPath, ObjectType })).RefreshTaskId.split(",");
    const ids = await idsOf(`https://${DomainName}/a\r\n${DomainName}/b\r\n\r\nimg.example.org/a`);
    assert.equal(ids.length, 2);
    assert.deepEqual(await idsOf(`${DomainName}/c`), [ids[0]]);
    assert.equal((await client.DescribeRefreshTaskById({ TaskId: ids.join() })).TotalCount, 4);
    assert.equal((await idsOf(urls(3, "/"), "Directory")).length, 3);
    await world.advance("1s");
    assert.notDeepEqual(await idsOf(`${DomainName}/d`), [ids[0]]);
  });

  it("filters and pages tasks", async () => {
    await freeze(world, "2040-03-01T10:00:00Z");
    const client = cdn2018(world);
    const [file, directory, regex, preload] = [
      "www.example.com/a",
      "img.example.org/d/",
      "www.example.com/[0-9]+.jpg",
      "www.example.com/p",
    ].map((url) => `http://${url}`);
    for (const [ObjectPath, ObjectType] of [
      [file, "File"],
      [directory, "Directory"],
      [regex, "Regex"],
    ]) {
      await client.RefreshObjectCaches({ ObjectPath, ObjectType });
      await world.advance("1m");
    }
    await client.PushObjectCache({ ObjectPath: preload });
    for (const [filters, expected] of [
      [{}, [preload, regex, directory, file]],
      [{ ObjectType: "regex" }, [regex]],
      [{ ObjectType: "preload", DomainName }, [preload]],
      [{ ObjectType: "directory", DomainName: ".example.org", Status: "Complete" }, [directory]],
      [{ ObjectType: "directory", DomainName }, []],
      [{ ObjectType: "file", Status: "Failed" }, []],
      [{ ObjectPath: "www.example.com/a" }, [file]],
      [{ ResourceGroupId: "rg-shop" }, [directory]],
      [{ StartTime: "2040-03-01T10:01:00Z", EndTime: "2040-03-01T10:02:00Z" }, [regex, directory]],
      [{ PageSize: 3, PageNumber: 2 }, [file]],
    ]) {
      assert.deepEqual(await pathsOf(client, filters), expected, JSON.stringify(filters));
    }
    for (const [filters, code] of [
      [{ DomainName }, "MissingParameter.ObjectType"],
      [{ Status: "Complete" }, "MissingParameter.ObjectType"],
      [{ ObjectType: "path" }, "InvalidObjectType.ValueNotSupported"],
      [{ ObjectType: "file", Status: "Done" }, "InvalidStatus.ValueNotSupported"],
      [{ TaskId: "1,2" }, "InvalidTaskId.Malformed"],
      [{ PageSize: 101 }, "InvalidPageSize.ValueNotSupported"],
      [{ StartTime: "2040-02-30T10:00:00Z" }, "InvalidStartTime.Malformed"],
      [{ StartTime: "2040-03-01T10:00:00Z", EndTime: "2040-03-01T09:00:00Z" }, "InvalidEndTime.Mismatch"],
    ]) {
      await refused(client.DescribeRefreshTasks(filters), code);
    }
    await refused(client.DescribeRefreshTaskById({ TaskId: "1,2,3,4,5,6,7,8,9,10,11" }), "InvalidTaskId.Malformed");
  });

  it("refuses a bad call whole, and spends nothing on it", async () => {
    const client = cdn2018(world);
    const good = `${DomainName}/good/\n`;
    for (const [input, code] of [
      [{ ObjectPath: " \n " }, "InvalidObjectPath.Malformed"],
      [{ ObjectPath: `${good}ftp://${DomainName}/a` }, "InvalidObjectPath.Malformed"],
      [{ ObjectPath: `${good}/a.png` }, "InvalidObjectPath.Malformed"],
      [{ ObjectPath: `${good}${DomainName}/a`, ObjectType: "Directory" }, "InvalidObjectPath.Malformed"],
      [{ ObjectPath: `${DomainName}/(`, ObjectType: "Regex" }, "InvalidObjectPath.Malformed"],
      [{ ObjectPath: good, ObjectType: "Folder" }, "InvalidObjectType.ValueNotSupported"],
      [{ ObjectPath: `${good}.example.org/a` }, "InvalidExtensiveDomain.ValueNotSupported"],
      [{ ObjectPath: `${good}http://*.example.org/a` }, "InvalidExtensiveDomain.ValueNotSupported"],
      [{ ObjectPath: `${good}http://${DomainName}@example.net/a` }, "InvalidDomain.NotFound"],
      [{ ObjectPath: urls(1001) }, "InvalidObjectPath.Size.Malformed"],
      [{ ObjectPath: urls(101, "/"), ObjectType: "Directory" }, "InvalidObjectPath.Size.Malformed"],
      [{ ObjectPath: urls(2), ObjectType: "Regex" }, "InvalidObjectPath.Size.Malformed"],
    ]) {
      await refused(client.RefreshObjectCaches(input), code);
    }
    for (const [input, code] of [
      [{ ObjectPath: urls(101) }, "InvalidObjectPath.Size.Malformed"],
      [{ ObjectPath: `http://${DomainName}/`.padEnd(1025, "a") }, "InvalidObjectPath.Malformed"],
      [{ Area: "global" }, "InvalidArea.ValueNotSupported"],
      [{ Area: "overseas" }, "InvalidArea.ValueNotSupported"],
      [{ WithHeader: "gzip" }, "InvalidWithHeader.Malformed"],
      [{ WithHeader: '{"X-A":["a\\r\\nb"]}' }, "InvalidWithHeader.Malformed"],
    ]) {
      await refused(client.PushObjectCache({ ObjectPath: good, ...input }), code);
    }
    assert.deepEqual(await tasksOf(client), []);
    const { UrlRemain, DirRemain, RegexRemain, PreloadRemain } = await client.DescribeRefreshQuota();
    assert.deepEqual([UrlRemain, DirRemain, RegexRemain, PreloadRemain], ["10000", "100", "20", "1000"]);
  });

  it("takes at most ten domains in a call", async () => {
    const names = Array.from({ length: 11 }, (_, index) => `n${index}.example.com`);
    await world.open(seedWith({ domains: names.map((name) => ({ name })) }));
    const client = cdn2018(world);
    await refused(client.RefreshObjectCaches({ ObjectPath: names.join("\n") }), "InvalidObjectPath.Malformed");
    const { RefreshTaskId } = await client.RefreshObjectCaches({ ObjectPath: names.slice(1).join("\n") });
    assert.equal(RefreshTaskId.split(",").length, 10);
  });

  it("counts each kind against its own quota until midnight UTC+8", async () => {
    await world.open(seed({ quotas: { urlPurges: 3, directoryPurges: 2, anyQueryPurges: 5, prefetches: 4 } }));
    await freeze(world, "2040-03-01T15:59:00Z");
    const client = cdn2018(world);
    await client.RefreshObjectCaches({ ObjectPath: `${urls(2)}\n${urls(2)}` });
    await client.RefreshObjectCaches({ ObjectPath: urls(2, "/"), ObjectType: "Directory" });
    await client.RefreshObjectCaches({ ObjectPath: urls(1), ObjectType: "Regex" });
    await client.RefreshObjectCaches({ ObjectPath: urls(1), ObjectType: "ExQuery" });
    await client.PushObjectCache({ ObjectPath: urls(1) });
    await refusedWith(
      client.RefreshObjectCaches({ ObjectPath: urls(2) }),
      400,
      "QuotaExceeded.Refresh",
      "You've exceeded the prescribed refresh limits.",
    );
    await refused(client.PushObjectCache({ ObjectPath: urls(4) }), "QuotaExceeded.Refresh");

    const text = await client.DescribeRefreshQuota();
    assert.deepEqual(
      [text.UrlQuota, text.UrlRemain, text.DirRemain, text.RegexRemain, text.IgnoreParamsRemain, text.PreloadRemain],
      ["3", "1", "0", "19", "4", "3"],
    );
    const numbers = await client.DescribeCdnUserQuota();
    assert.deepEqual(
      [
        numbers.DomainQuota,
        numbers.RefreshUrlRemain,
        numbers.RefreshDirRemain,
        numbers.IgnoreParamsRemain,
        numbers.PreloadRemain,
      ],
      [50, 1, 0, 4, 3],
    );
    await world.advance("1m");
    assert.equal((await client.DescribeRefreshQuota()).UrlRemain, "3");
  });

  it("refreshes at most 1000 URLs of a domain in a minute", async () => {
    const client = cdn2018(world);
    await client.RefreshObjectCaches({ ObjectPath: urls(1000) });
    await refused(client.RefreshObjectCaches({ ObjectPath: urls(1) }), "QuotaPerMinuteExceeded.Refresh");
    await client.RefreshObjectCaches({ ObjectPath: "img.example.org/a" });
    await world.advance("1m");
    await client.RefreshObjectCaches({ ObjectPath: urls(1) });
  });

  it("queues prefetches, and details one", async () => {
    await world.open(seed({ quotas: { prefetchQueue: 2 } }), { pace: "100s" });
    await freeze(world, "2040-03-01T10:00:00Z");
    const client = cdn2018(world);
    const input = { ObjectPath: urls(2, "?v=1"), Area: "domestic", WithHeader: '{"Accept-Encoding":["gzip"]}' };
    const { PushTaskId: TaskId } = await client.PushObjectCache(input);
    await refusedWith(client.PushObjectCache({ ObjectPath: "img.example.org/a" }), 403, "PreloadQueueFull");
    assert.equal((await client.DescribePreloadDetailById({ TaskId })).UrlDetails[0].Status, "Refreshing");
    await world.advance("100s");
    assert.deepEqual((await client.DescribePreloadDetailById({ TaskId })).UrlDetails, [
      {
        TaskId,
        Domain: DomainName,
        CreationTime: "2040-03-01T10:00:00Z",
        EndTime: "2040-03-01T10:01:40Z",
        Process: "100%",
        Status: "Complete",
        RetCode: "0",
        Urls: ["/0?v=1", "/1?v=1"].map((Url) => ({ Url, Success: "100%", Description: "Successfully preloaded" })),
      },
    ]);
    await client.PushObjectCache({ ObjectPath: "img.example.org/a", Area: "overseas" });
    const { RefreshTaskId } = await client.RefreshObjectCaches({ ObjectPath: urls(1) });
    assert.equal((await client.DescribePreloadDetailById({ TaskId: RefreshTaskId })).TotalCount, 0);
  });

  it("records a refresh by cache tag", async () => {
    const client = cdn2018(world);
    await refused(client.RefreshObjectCacheByCacheTag({ DomainName, CacheTag: "," }), "InvalidCacheTag.Malformed");
    await refused(
      client.RefreshObjectCacheByCacheTag({ DomainName: "img.example.org", CacheTag: "a" }),
      "InvalidDomain.NotFound",
    );
    const { RefreshTaskId: TaskId } = await client.RefreshObjectCacheByCacheTag({ DomainName, CacheTag: "a,b" });
    assert.deepEqual(await pathsOf(client, { TaskId }), ["http://www.example.com/"]);
    assert.equal((await client.DescribeRefreshQuota()).DirRemain, "99");
  });
});
