import type { Access } from "../../authorization/access.ts";
import { batchesOf } from "../../tasks/batches.ts";
import { type TaskRecord as AnyTaskRecord, keptRange, pageTasks, type TaskQuery } from "../../tasks/history.ts";
import { DAY } from "../../time.ts";
import type { TencentScope } from "./account.ts";
import type { TencentConfig } from "./domain.ts";
import type { Kind } from "./tasks.ts";

const KEPT_FOR = 30 * DAY;

export type TaskRecord = AnyTaskRecord<TencentConfig>;

export interface HistoryQuery extends Partial<TaskQuery<TencentConfig>>, Pick<Access, "permits"> {
  kinds: readonly Kind[];
}

/** A page of the last 30 days' tasks, newest first. */
export function pageOfHistory(scope: TencentScope, { permits, filters = [], ...query }: HistoryQuery) {
  const isPermitted = permits && !query.projects ? [({ domain }: TaskRecord) => permits(domain)] : [];
  return pageTasks(scope, { ...query, ...keptRange(scope, KEPT_FOR, query), filters: [...filters, ...isPermitted] });
}

export function history(scope: TencentScope, query: HistoryQuery): TaskRecord[] {
  return pageOfHistory(scope, query).page;
}

/** The last 30 days' tasks, with the URLs of each id and domain together. */
export function historyInBatches(
  scope: TencentScope,
  query: Pick<HistoryQuery, "kinds" | "id" | "from" | "to" | "hosts" | "permits">,
) {
  const batches = batchesOf<TencentConfig>(scope, { ...query, ...keptRange(scope, KEPT_FOR, query) });
  return batches.filter(({ first }) => query.permits?.(first.domain) ?? true);
}
