import assert from "node:assert/strict";
import { iso } from "../support/values.ts";
import { refused, useWorld } from "../support/world.ts";
import { aliyunSdk, DomainName, freeze, popCore, seedOf } from "./support.ts";

const SITE = `http://${DomainName}`;
const lines = (count, end = "") => Array.from({ length: count }, (_, index) => `${SITE}/${index}${end}`).join("\n");

describe("Alibaba 2014: refresh and prefetch", () => {
  const domains = [{ name: DomainName }, { name: "off.example.com", status: "offline" }];
  const world = useWorld(seedOf({ domains, quotas: { urlPurges: 3 } }), { pace: "realistic" });
  const sdk = (action, parameters) => aliyunSdk(world)(action, parameters);
  const call = (action, parameters) => popCore(world)(action, parameters);
  const paths = async (filter) =>
    (await call("DescribeRefreshTasks", filter)).Tasks.CDNTask.map((task) => task.ObjectPath);

  it("follows a refresh to its end, and keeps it for seven days", async () => {
    const now = await freeze(world);
    const { RefreshTaskId: TaskId } = await sdk("RefreshObjectCaches", { ObjectPath: `${DomainName}/a.js` });
    assert.match(TaskId, /^\d+$/);
    const task = { TaskId, ObjectPath: `${SITE}/a.js`, ObjectType: "file", CreationTime: iso(now), Description: "" };
    for (const [wait, Status, Process] of [
      ["150s", "Refreshing", "50%"],
      ["6d", "Complete", "100%"],
    ]) {
      await world.advance(wait);
      assert.deepEqual(await sdk("DescribeRefreshTasks", { TaskId }), {
        PageNumber: 1,
        PageSize: 20,
        TotalCount: 1,
        Tasks: { CDNTask: [{ ...task, Status, Process }] },
      });
    }
    await world.advance("1d");
    assert.deepEqual(await paths(), []);
  });

  it("filters and pages the list", async () => {
    const now = await freeze(world);
    await sdk("RefreshObjectCaches", { ObjectPath: `${SITE}/a\r\n${SITE}/b` });
    await world.advance("10m");
    await sdk("RefreshObjectCaches", { ObjectPath: `${SITE}/dir/`, ObjectType: "Directory" });
    const { PushTaskId } = await sdk("PushObjectCache", { ObjectPath: `${SITE}/big` });
    for (const [filter, found] of [
      [{ ObjectType: "path" }, ["/dir/"]],
      [{ ObjectType: "Directory" }, ["/dir/"]],
      [{ ObjectType: "preload", DomainName }, ["/big"]],
      [{ ObjectType: "preload", Status: "Complete" }, []],
      [{ TaskId: PushTaskId }, ["/big"]],
      [{ ObjectPath: `${SITE}/a` }, ["/a"]],
      [{ StartTime: iso(now), EndTime: iso(now + 60_000) }, ["/a", "/b"]],
      [{ PageSize: 3, PageNumber: 2 }, ["/b"]],
    ]) {
      assert.deepEqual(
        await paths(filter),
        found.map((path) => SITE + path),
        JSON.stringify(filter),
      );
    }
  });

  it("spends each kind's own quota, and gives quotas as text", async () => {
    await sdk("RefreshObjectCaches", { ObjectPath: lines(2) });
    await refused(sdk("RefreshObjectCaches", { ObjectPath: lines(2, ".js") }), "QuotaExceeded.Refresh");
    await sdk("RefreshObjectCaches", { ObjectPath: lines(3, "/"), ObjectType: "Directory" });
    await sdk("PushObjectCache", { ObjectPath: lines(101) });
    assert.deepEqual(await sdk("DescribeRefreshQuota"), {
      UrlQuota: "3",
      UrlRemain: "1",
      DirQuota: "100",
      DirRemain: "97",
      PreloadQuota: "1000",
      PreloadRemain: "899",
      BlockQuota: "100",
      BlockRemain: "100",
    });
  });

  it("refuses a bad submission whole", async () => {
    const ObjectPath = `${SITE}/a`;
    for (const [parameters, code, message] of [
      [
        { ObjectPath, ObjectType: "Regex" },
        "InvalidObjectType.ValueNotSupported",
        /^The specified value of ObjectType is/,
      ],
      [{ ObjectPath, ObjectType: "Directory" }, "InvalidObjectPath.Malformed"],
      [{ ObjectPath: `${ObjectPath}\nabsent.example.com/a` }, "InvalidDomain.NotFound"],
      [{ ObjectPath: "off.example.com/a" }, "InvalidDomain.Offline"],
      [{ ObjectPath: ".example.com/a" }, "InvalidExtensiveDomain.ValueNotSupported"],
      [{ ObjectPath: lines(1001) }, "InvalidObjectPath.Size.Malformed", "The size of ObjectPath is bigger than 1000."],
    ]) {
      await refused(sdk("RefreshObjectCaches", parameters), code, message);
    }
    await refused(call("PushObjectCache", { ObjectPath, Area: "moon" }), "InvalidArea.ValueNotSupported");
    assert.deepEqual(await paths(), []);
    await call("PushObjectCache", { ObjectPath, Area: "domestic" });
    assert.deepEqual(await paths(), [ObjectPath]);
  });

  it("refuses a bad search", async () => {
    for (const [filter, code] of [
      [{ DomainName }, "MissingParameter.ObjectType"],
      [{ TaskId: "first" }, "InvalidTaskId.Malformed"],
      [{ ObjectType: "file", Status: "Done" }, "InvalidStatus.ValueNotSupported"],
      [{ PageSize: 51 }, "InvalidPageSize.ValueNotSupported"],
      [{ StartTime: "2026-01-01T00:00Z" }, "MissingParameter"],
      [{ StartTime: "2026-01-02T00:00Z", EndTime: "2026-01-01T00:00Z" }, "InvalidEndTime.Mismatch"],
    ]) {
      await refused(call("DescribeRefreshTasks", filter), code);
    }
  });
});
