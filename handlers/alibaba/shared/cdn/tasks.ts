import { storedName } from "../../../../core/clouds/alibaba/names.ts";
import {
  type DailyQuota,
  pageOfHistory,
  quotaOf,
  type TaskRecord,
  withScheme,
} from "../../../../core/clouds/alibaba/tasks.ts";
import { remaining } from "../../../../core/tasks/quotas.ts";
import { TASK_KINDS, type Task, type TaskKind, taskPercent, taskStatus } from "../../../../core/tasks/tasks.ts";
import { formatIso } from "../../../../core/time.ts";
import { ApiError } from "../../../shared/errors.ts";
import type { AlibabaContext } from "../call.ts";
import { choice, malformed, paging } from "../parameters.ts";

/** How an API version shows tasks. */
export interface TaskDialect {
  /** The `ObjectType` of each kind in lists and filters. */
  types: Record<TaskKind, string>;
  keptFor: number;
  maxPageSize: number;
}

const STATUSES = ["Pending", "Refreshing", "Complete", "Failed"] as const;

/** Guess: a task is `Pending` until its first percent is done. */
function shownStatus(task: Task, now: number): (typeof STATUSES)[number] {
  const status = taskStatus(task, now);
  if (status === "running") return taskPercent(task, now) === 0 ? "Pending" : "Refreshing";
  return status === "done" ? "Complete" : "Failed";
}

/** Guess: a refusal by the origin reads like its failure, with 4XX. */
export function failureText(task: Task, now: number): string {
  if (taskStatus(task, now) !== "failed") return "";
  // A refresh asks no origin.
  if (task.kind !== "prefetch") return "Internal Error";
  const status = task.failure?.originStatus;
  return status === undefined ? "Origin Timeout" : `Origin Return StatusCode ${Math.floor(status / 100)}XX`;
}

export function taskView(task: Task, now: number, { types }: TaskDialect) {
  return {
    TaskId: task.id,
    ObjectPath: task.url,
    ObjectType: types[task.kind],
    Status: shownStatus(task, now),
    Process: `${taskPercent(task, now)}%`,
    CreationTime: formatIso(task.createdAt),
    Description: failureText(task, now),
  };
}

export function checkTaskId(id: string): string {
  if (!/^\d{1,20}$/.test(id)) throw malformed("TaskId", "TaskId must be the digits of one id");
  return id;
}

export interface TaskSearch {
  TaskId?: string;
  ObjectPath?: string;
  ObjectType?: string;
  DomainName?: string;
  Status?: string;
  ResourceGroupId?: string;
  PageNumber?: number;
  PageSize?: number;
}

const NEEDS_TYPE = {
  code: "MissingParameter.ObjectType",
  message: "If DomainName or Status is provided, ObjectType can not be empty.",
};

/** The reply of DescribeRefreshTasks. */
export function searchTasks(
  call: AlibabaContext,
  input: TaskSearch,
  bounds: { from?: number; to?: number } | undefined,
  dialect: TaskDialect,
) {
  const { TaskId, ObjectPath, ObjectType, DomainName, Status, ResourceGroupId } = input;
  const { echo, offset, limit } = paging(input, dialect.maxPageSize);
  if ((DomainName || Status) && !ObjectType) throw new ApiError(NEEDS_TYPE, "DomainName and Status need ObjectType");
  // Guess: the capitalized words of a submission find their tasks too.
  const type = ObjectType && choice("ObjectType", ObjectType.toLowerCase(), Object.values(dialect.types));
  const status = Status && choice("Status", Status, STATUSES);
  if (DomainName?.includes(",")) throw malformed("DomainName", "this action takes one DomainName");
  const name = DomainName && storedName(DomainName);
  const kinds = type ? TASK_KINDS.filter((kind) => dialect.types[kind] === type) : undefined;
  const filters: ((task: TaskRecord) => boolean)[] = [];
  if (status && status !== "Complete") filters.push((task) => shownStatus(task, call.now) === status);
  if (ResourceGroupId) filters.push(({ domain }) => domain.config.resourceGroup === ResourceGroupId);
  const id = TaskId && checkTaskId(TaskId);
  const { page, total } = pageOfHistory(call, {
    keptFor: dialect.keptFor,
    id,
    kinds,
    hosts: name ? [name] : undefined,
    url: ObjectPath ? withScheme(ObjectPath) : undefined,
    isDone: status ? status === "Complete" : undefined,
    filters,
    offset,
    limit,
    ...bounds,
  });
  const CDNTask = page.map((task) => taskView(task, call.now, dialect));
  return { ...echo, TotalCount: total, Tasks: { CDNTask } };
}

/** Today's allowance and what is left of it. */
export function allowance(call: AlibabaContext, name: DailyQuota): { quota: number; left: number } {
  const quota = quotaOf(call, name);
  return { quota: quota.perDay, left: remaining(call, quota) };
}

/** Members of DescribeRefreshQuota: `{ Url: "urlPurges" }` gives `UrlQuota` and `UrlRemain`, as text. */
export function quotaMembers(call: AlibabaContext, prefixes: Record<string, DailyQuota>): Record<string, string> {
  const members: Record<string, string> = {};
  for (const [prefix, name] of Object.entries(prefixes)) {
    const { quota, left } = allowance(call, name);
    members[`${prefix}Quota`] = String(quota);
    members[`${prefix}Remain`] = String(left);
  }
  return members;
}
