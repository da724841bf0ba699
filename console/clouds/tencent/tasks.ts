import type { Actor } from "../../api/actor.ts";
import { isAllowed } from "../../api/control.ts";
import { DAY } from "../../lib/time.ts";
import type { Page, Paging, Task, TaskKind, Tasks } from "../cloud.ts";
import { DONE, FAILED, labelOf, RUNNING } from "../common.ts";
import { AREAS } from "./domains.ts";
import { api3, readTime, writeTime } from "./wire.ts";

const KEPT_FOR = 30 * DAY;

interface RefreshLog {
  data: { logs: { type: 0 | 1; status: -1 | 0 | 1; url_list: string[]; datetime: string }[] };
}

function toTask(task: { Url?: string | null; Status?: string | null; CreateTime?: string | null }): Task {
  const status = { done: DONE, process: RUNNING }[task.Status ?? ""] ?? FAILED;
  return { url: task.Url ?? "", status, createdAt: readTime(task.CreateTime) };
}

export function tasksOf(actor: Actor): Tasks {
  const call = api3(actor);

  /** Tencent's console shows every refresh record to the holder of any feature set, as this action does. */
  async function everyRefresh(kind: TaskKind, now: number, { page, size }: Paging): Promise<Page<Task>> {
    const dates = { startDate: writeTime(now - KEPT_FOR), endDate: writeTime(now + DAY) };
    const { data } = await actor.perform<RefreshLog>("tencent-api2", "GetCdnRefreshLog", dates);
    const tasks = data.logs
      .filter(({ type }) => type === (kind === "url" ? 0 : 1))
      .flatMap(({ url_list, status, datetime }) =>
        url_list.map((url) => ({ url, status: [RUNNING, DONE][status] ?? FAILED, createdAt: readTime(datetime) })),
      );
    return { rows: tasks.slice((page - 1) * size, page * size), total: tasks.length };
  }

  return {
    submit(kind, urls) {
      if (kind === "directory") return call("PurgePathCache", { Paths: urls, FlushType: "delete" });
      return call(kind === "url" ? "PurgeUrlsCache" : "PushUrlsCache", { Urls: urls });
    },
    async quotas(kind) {
      const quotas =
        kind === "prefetch"
          ? (await call("DescribePushQuota", {})).UrlPush
          : (await call("DescribePurgeQuota", {}))[kind === "url" ? "UrlPurge" : "PathPurge"];
      return (quotas ?? []).map(({ Area, Available, Total }) => ({
        area: labelOf(AREAS, Area),
        left: Available ?? 0,
        total: Total ?? 0,
      }));
    },
    async history(kind, now, paging) {
      const input = {
        StartTime: writeTime(now - KEPT_FOR),
        Offset: (paging.page - 1) * paging.size,
        Limit: paging.size,
      };
      if (kind === "prefetch") {
        const { PushLogs, TotalCount } = await call("DescribePushTasks", input);
        return { rows: PushLogs?.map(toTask) ?? [], total: TotalCount ?? 0 };
      }
      const [verdict] = await actor.ask([{ action: "GetCdnRefreshLog" }]);
      if (isAllowed(verdict)) return everyRefresh(kind, now, paging);
      const PurgeType = kind === "url" ? "url" : "path";
      const { PurgeLogs, TotalCount } = await call("DescribePurgeTasks", { ...input, PurgeType });
      return { rows: PurgeLogs?.map(toTask) ?? [], total: TotalCount ?? 0 };
    },
  };
}
