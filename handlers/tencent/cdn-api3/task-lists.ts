import { ANY, type Resource } from "../../../core/authorization/access.ts";
import { requireArea } from "../../../core/clouds/tencent/domains.ts";
import type { DescribePushTasksRequest } from "../../../core/clouds/tencent/models/cdn.generated.ts";
import { pageOfHistory } from "../../../core/clouds/tencent/task-history.ts";
import type { Kind } from "../../../core/clouds/tencent/tasks.ts";
import { canonicalName } from "../../../core/domains/names.ts";
import { findServingDomain } from "../../../core/domains/repository.ts";
import { type Task, taskPercent, taskStatus } from "../../../core/tasks/tasks.ts";
import { hostOf } from "../../../core/tasks/urls.ts";
import { formatDateTime, parseDateTime } from "../../../core/time.ts";
import type { TencentContext } from "../shared/declare.ts";
import { action, badParameter, choice, paging } from "./action.ts";

function statusWord(task: Task, now: number): string {
  const status = taskStatus(task, now);
  if (status === "failed") return task.failure?.originStatus ? "invalid" : "fail";
  return status === "running" ? "process" : "done";
}

function list(input: DescribePushTasksRequest, call: TencentContext, kinds: Kind[]) {
  const { TaskId, StartTime, EndTime, Keyword, Status, Area } = input;
  if (!TaskId && !StartTime) throw badParameter("one of TaskId and StartTime is needed");
  const [from, to] = [StartTime, EndTime].map((text) => (text ? parseDateTime(text) : undefined));
  if (from !== undefined && to !== undefined && from > to) throw badParameter("StartTime is after EndTime");
  const area = Area && requireArea(Area);

  const isUrl = Keyword && hostOf(Keyword) !== undefined;
  const { permits, projects } = call.access;
  return pageOfHistory(call, {
    kinds,
    id: TaskId || undefined,
    from,
    to,
    permits,
    projects,
    url: isUrl ? Keyword : undefined,
    hosts: Keyword && !isUrl ? [canonicalName(Keyword)] : undefined,
    area: area || undefined,
    isDone: Status ? Status === "done" : undefined,
    filters: Status && Status !== "done" ? [(task) => statusWord(task, call.now) === Status] : [],
    ...paging(input, 20),
  });
}

/** Any grant will do. A keyword says which one the caller needs. */
function resources({ Keyword }: DescribePushTasksRequest, call: TencentContext): Resource[] {
  const domain = Keyword && findServingDomain(call, hostOf(Keyword) ?? canonicalName(Keyword));
  return [domain ? { kind: "any", about: [domain.name] } : ANY];
}

const guesses = ["Newest first, both bounds included, 30 days kept", "Area matches a task's area exactly"];

export const DescribePurgeTasks = action("DescribePurgeTasks", {
  resources,
  run(input, call) {
    choice("Status", input.Status, "fail", "done", "process");
    const type = choice("PurgeType", input.PurgeType, "url", "path");
    const { page, total } = list(input, call, type ? [type === "url" ? "url" : "directory"] : ["url", "directory"]);
    const PurgeLogs = page.map((task) => ({
      TaskId: task.id,
      Url: task.url,
      Status: statusWord(task, call.now),
      PurgeType: task.kind === "url" ? "url" : "path",
      FlushType: task.stale ? "flush" : "delete",
      CreateTime: formatDateTime(task.createdAt),
    }));
    return { PurgeLogs, TotalCount: total };
  },
  guesses,
});

export const DescribePushTasks = action("DescribePushTasks", {
  resources,
  run(input, call) {
    choice("Status", input.Status, "fail", "done", "process", "invalid");
    const { page, total } = list(input, call, ["prefetch"]);
    const PushLogs = page.map((task) => ({
      TaskId: task.id,
      Url: task.url,
      Status: statusWord(task, call.now),
      Percent: taskPercent(task, call.now),
      CreateTime: formatDateTime(task.createdAt),
      Area: task.area,
      UpdateTime: formatDateTime(Math.min(task.doneAt, call.now)),
    }));
    return { PushLogs, TotalCount: total };
  },
  guesses,
});
