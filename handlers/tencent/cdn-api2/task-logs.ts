import { Type } from "@sinclair/typebox";
import { ANY } from "../../../core/authorization/access.ts";
import {
  history,
  historyInBatches,
  pageOfHistory,
  type TaskRecord,
} from "../../../core/clouds/tencent/task-history.ts";
import { isPerDomainId, type Kind } from "../../../core/clouds/tencent/tasks.ts";
import { canonicalName } from "../../../core/domains/names.ts";
import { Refusal } from "../../../core/refusal.ts";
import { oneOf } from "../../../core/schema/types.ts";
import { taskPercent, taskStatus } from "../../../core/tasks/tasks.ts";
import { DAY, formatDateTime, parseDateTime, SECOND } from "../../../core/time.ts";
import type { TencentContext } from "../shared/declare.ts";
import { action, Count, perMinute, RETCODE } from "./action.ts";

const Text = Type.Optional(Type.String());
const DATES = { startDate: Text, endDate: Text };

const badDates = (reason: string) => new Refusal("bad-time-range", reason);

function readRange({ startDate, endDate }: { startDate?: string; endDate?: string }) {
  if (startDate === undefined && endDate === undefined) return undefined;
  const [from, to] = [parseDateTime(startDate ?? ""), parseDateTime(endDate ?? "")];
  if (from === undefined || to === undefined || from > to) {
    throw badDates("startDate and endDate must both read YYYY-MM-DD HH:mm:ss, the earlier first");
  }
  // Guess: a bare end date includes its day.
  return { from, to: endDate?.includes(" ") ? to : to + DAY - SECOND };
}

/** The query of a call's tasks, before its filters. */
function queryOf(call: TencentContext, kinds: Kind[], id: string | undefined, range: ReturnType<typeof readRange>) {
  if (!range && id === undefined) throw badDates("give startDate and endDate, or a taskId");
  const query = { kinds, id, permits: call.access.permits, projects: call.access.projects };
  if (id !== undefined && history(call, { ...query, ...range }).length === 0 && history(call, query).length > 0) {
    throw badDates(`the task ${id} is outside these dates`);
  }
  return { ...query, ...range };
}

const REFRESH_STATUSES = { running: 0, done: 1, failed: -1 };

export const GetCdnRefreshLog = action("GetCdnRefreshLog", {
  input: { ...DATES, taskId: Text, host: Text, url: Text },
  resources: () => [ANY],
  run({ taskId, host, url, ...dates }, call) {
    const query = queryOf(call, ["url", "directory"], taskId, readRange(dates));
    const hosts = host === undefined ? undefined : [canonicalName(host)];
    // A record lists all the URLs of its task, also when one of them was asked for.
    const ids = url === undefined ? [taskId] : new Set(history(call, { ...query, url }).map(({ id }) => id));
    const logs = [...ids]
      .flatMap((id) => historyInBatches(call, { ...query, id, hosts }))
      .filter(({ first }) => host === undefined || first.domain.name === canonicalName(host))
      .filter(({ urls }) => url === undefined || urls.includes(url))
      .map(({ first, failing, urls }) => ({
        id: first.row,
        app_id: call.account.settings.appId,
        project_id: first.domain.project,
        host: first.domain.name,
        type: first.kind === "url" ? 0 : 1,
        status: REFRESH_STATUSES[taskStatus(failing ?? first, call.now)],
        url_list: urls,
        datetime: formatDateTime(first.createdAt),
      }));
    return { ...RETCODE, data: { logs, total: logs.length } };
  },
  rate: perMinute(1000),
  guesses: ["One record for each task and domain, newest first"],
});

const PUSH_STATUSES = { running: "process", done: "done", failed: "fail" };

export const GetPushLogs = action("GetPushLogs", {
  input: {
    ...DATES,
    taskId: Type.Optional(Type.Integer()),
    hosts: Type.Optional(Type.Array(Type.String())),
    status: Type.Optional(Type.Array(oneOf("init", "queue", "process", "done", "fail"))),
    keyword: Text,
    offset: Count,
    limit: Count,
  },
  resources: () => [ANY],
  run({ taskId, hosts, status, keyword = "", offset = 0, limit, ...dates }, call) {
    const range = readRange(dates);
    if (!range && taskId !== undefined && isPerDomainId(taskId))
      throw badDates("the id of a CdnPusherV2 task needs its dates");
    const names = hosts?.map(canonicalName);
    const statusOf = (task: TaskRecord) => PUSH_STATUSES[taskStatus(task, call.now)];
    const isDone = status && (status.includes("done") ? status.length === 1 || undefined : false);
    const filters: ((task: TaskRecord) => boolean)[] = [];
    if (names) filters.push(({ domain }) => names.includes(domain.name));
    if (keyword) filters.push(({ url }) => url.includes(keyword));
    if (status && !isDone) filters.push((task) => status.some((word) => word === statusOf(task)));
    const query = queryOf(call, ["prefetch"], taskId?.toString(), range);
    const { page, total } = pageOfHistory(call, {
      ...query,
      hosts: names,
      isDone,
      filters,
      offset,
      limit: limit || undefined,
    });
    const logs = page.map((task) => ({
      log_id: task.row,
      task_id: Number(task.id),
      host: task.domain.name,
      url: task.url,
      datetime: formatDateTime(task.createdAt),
      status: statusOf(task),
      result: "",
      progress: taskPercent(task, call.now),
    }));
    return { data: { logs, total } };
  },
  rate: perMinute(300),
  guesses: ["No limit by default", "Overseas tasks are listed too", "keyword is a part of the URL"],
});

/** The page has no word for a failure: a task that is over is done. */
const overseaStatus = (tasks: readonly TaskRecord[], now: number) =>
  tasks.some((task) => taskStatus(task, now) === "running") ? "in-process" : "done";

export const GetCdnOverseaPushLogs = action("GetCdnOverseaPushLogs", {
  input: { date: Type.String(), type: oneOf("url", "task"), keyword: Type.String() },
  resources: () => [ANY],
  run({ date, type, keyword }, call) {
    const from = date.length === 10 ? parseDateTime(date) : undefined;
    if (from === undefined) throw badDates("date must read YYYY-MM-DD");
    const query = queryOf(call, ["prefetch"], undefined, { from, to: from + DAY - SECOND });
    const search = type === "task" ? { id: keyword } : { filters: [({ url }: TaskRecord) => url.includes(keyword)] };
    const tasks = history(call, { ...query, ...search }).filter(({ area }) => area !== "mainland");
    const about = ({ id, createdAt }: TaskRecord, parts: readonly TaskRecord[]) => ({
      task_id: id,
      app_id: call.account.settings.appId,
      status: overseaStatus(parts, call.now),
      task_create_time: formatDateTime(createdAt),
    });
    if (type === "url") return { data: tasks.map((task) => ({ ...about(task, [task]), url: task.url })) };
    return { data: tasks.slice(0, 1).map((task) => ({ ...about(task, tasks), urls: tasks.map(({ url }) => url) })) };
  },
  guesses: [
    "No task is ever pending, and one that failed is done",
    "Overseas tasks of API 3.0 are listed too",
    "No feature set has it",
  ],
});
