import assert from "node:assert/strict";
import { cdn2018 } from "../support/alibaba.ts";
import { ALIBABA, useWorld } from "../support/world.ts";

describe("Alibaba 2018-05-10: a failed task", () => {
  const world = useWorld({ alibaba: [{ ...ALIBABA, domains: [{ name: "www.example.com" }] }] });

  it("blames the origin only if it is a prefetch", async () => {
    await world.control("POST", "faults", { failTasks: true });
    const input = { ObjectPath: "http://www.example.com/a.js" };
    await cdn2018(world).RefreshObjectCaches(input);
    await cdn2018(world).PushObjectCache(input);
    const { CDNTask } = (await cdn2018(world).DescribeRefreshTasks({})).Tasks;
    assert.deepEqual(Object.fromEntries(CDNTask.map((task) => [task.ObjectType, task.Description])), {
      file: "Internal Error",
      preload: "Origin Timeout",
    });
  });
});
