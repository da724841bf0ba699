import type { Actor } from "../../api/actor.ts";
import type { Tasks } from "../cloud.ts";
import { DONE, FAILED, RUNNING } from "../common.ts";
import { api2018, readTime } from "./wire.ts";

const KINDS = {
  url: { listedAs: "file", quota: "Url" },
  directory: { listedAs: "directory", quota: "Dir" },
  prefetch: { listedAs: "preload", quota: "Preload" },
} as const;

export function tasksOf(actor: Actor): Tasks {
  const call = api2018(actor);
  return {
    submit(kind, urls) {
      const ObjectPath = urls.join("\n");
      if (kind === "prefetch") return call("PushObjectCache", { ObjectPath });
      if (kind === "url") return call("RefreshObjectCaches", { ObjectPath, ObjectType: "File" });
      return call("RefreshObjectCaches", { ObjectPath, ObjectType: "Directory", Force: true });
    },
    async quotas(kind) {
      const [reply, { quota }] = [await call("DescribeRefreshQuota", {}), KINDS[kind]];
      return [{ left: Number(reply[`${quota}Remain`]), total: Number(reply[`${quota}Quota`]) }];
    },
    async history(kind, _now, { page, size }) {
      const input = { ObjectType: KINDS[kind].listedAs, PageNumber: page, PageSize: size };
      const { Tasks, TotalCount = 0 } = await call("DescribeRefreshTasks", input);
      const rows = (Tasks?.CDNTask ?? []).map(({ ObjectPath = "", Status = "", CreationTime }) => ({
        url: ObjectPath,
        status: { Complete: DONE, Failed: FAILED }[Status] ?? RUNNING,
        createdAt: readTime(CreationTime),
      }));
      return { rows, total: TotalCount };
    },
  };
}
