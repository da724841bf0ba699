import { ALL_DOMAINS, SERVICE } from "../../../core/authorization/access.ts";
import { history, type TaskRecord } from "../../../core/clouds/alibaba/tasks.ts";
import { taskPercent, taskStatus } from "../../../core/tasks/tasks.ts";
import { hostOf } from "../../../core/tasks/urls.ts";
import { DAY, formatIso } from "../../../core/time.ts";
import { perSecond } from "../shared/call.ts";
import {
  checkTaskId,
  failureText,
  quotaMembers,
  searchTasks,
  type TaskDialect,
  taskView,
} from "../shared/cdn/tasks.ts";
import { commaList, readBounds } from "../shared/parameters.ts";
import { allInGroup } from "../shared/resources.ts";
import { action } from "./action.ts";

const DIALECT: TaskDialect = {
  types: { url: "file", directory: "directory", regex: "regex", prefetch: "preload" },
  keptFor: 3 * DAY,
  maxPageSize: 100,
};

export const DescribeRefreshTasks = action("DescribeRefreshTasks", {
  resources: allInGroup,
  run: (input, call) => searchTasks(call, input, readBounds(input), DIALECT),
  rate: perSecond(10),
  guesses: ["One row for each URL, newest first", "A task is Pending at 0%", "Either time may be given alone"],
});

export const DescribeRefreshTaskById = action("DescribeRefreshTaskById", {
  resources: () => [SERVICE],
  run({ TaskId }, call) {
    const Tasks = commaList("TaskId", TaskId, 10)
      .flatMap((id) => history(call, { id: checkTaskId(id), keptFor: DIALECT.keptFor }))
      .map((task) => taskView(task, call.now, DIALECT));
    return { TotalCount: Tasks.length, Tasks };
  },
  rate: perSecond(30),
  guesses: ["An unknown id gives no rows"],
});

function urlView(task: TaskRecord, now: number) {
  const status = taskStatus(task, now);
  const { pathname, search } = new URL(task.url);
  return {
    Url: pathname + search,
    Success: `${status === "failed" ? 0 : taskPercent(task, now)}%`,
    Description: status === "done" ? "Successfully preloaded" : failureText(task, now),
  };
}

/** The URLs of one id, of which `latest` was the last to be submitted. */
function preloadView(latest: TaskRecord, tasks: readonly TaskRecord[], now: number) {
  const isRunning = taskStatus(latest, now) === "running";
  const hasFailed = !isRunning && tasks.some(({ failure }) => failure);
  const outcome = hasFailed ? "Failed" : "Complete";
  return {
    TaskId: latest.id,
    Domain: hostOf(latest.url),
    CreationTime: formatIso(latest.createdAt),
    EndTime: isRunning ? "" : formatIso(latest.doneAt),
    Process: `${taskPercent(latest, now)}%`,
    Status: isRunning ? "Refreshing" : outcome,
    RetCode: hasFailed ? "1" : "0",
    Urls: tasks.map((task) => urlView(task, now)),
  };
}

export const DescribePreloadDetailById = action("DescribePreloadDetailById", {
  resources: () => [SERVICE],
  run({ TaskId }, call) {
    const tasks = history(call, { id: checkTaskId(TaskId), keptFor: DIALECT.keptFor });
    const [latest] = tasks;
    const UrlDetails = latest?.kind === "prefetch" ? [preloadView(latest, tasks, call.now)] : [];
    return { TotalCount: UrlDetails.length, UrlDetails };
  },
  guesses: ["An id that is no prefetch's gives no rows", "The RetCode of a failure"],
});

export const DescribeRefreshQuota = action("DescribeRefreshQuota", {
  resources: () => [ALL_DOMAINS],
  run: (_input, call) =>
    quotaMembers(call, {
      Url: "urlPurges",
      Dir: "directoryPurges",
      Regex: "regexPurges",
      IgnoreParams: "anyQueryPurges",
      Preload: "prefetches",
      Block: "urlBlocks",
    }),
  rate: perSecond(20),
  guesses: ["The quotas of blocks and of refreshes that ignore the query", "The PreloadEdge members are absent"],
});
