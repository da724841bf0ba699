import { posix } from "node:path";
import { SERVICE } from "../../../../core/authorization/access.ts";
import { packTasks } from "../../../../core/clouds/tencent/extras/pack-tasks.ts";
import { scheduledTasks } from "../../../../core/clouds/tencent/extras/scheduled-tasks.ts";
import type { EdgePackTaskFilter } from "../../../../core/clouds/tencent/models/cdn.generated.ts";
import { formatIso, SECOND } from "../../../../core/time.ts";
import { ApiError } from "../../../shared/errors.ts";
import { action, paging } from "../action.ts";

const invalid = (reason: string) => new ApiError("InvalidParameter", reason);

function readIsoTime(name: string, text: string): number {
  const time = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(text) ? Date.parse(text) : Number.NaN;
  if (Number.isNaN(time)) throw invalid(`${name} must be an ISO 8601 time with its zone`);
  return time;
}

export const ModifyPurgeFetchTaskStatus = action("ModifyPurgeFetchTaskStatus", {
  resources: () => [SERVICE],
  run({ Id, ExecutionTime: time, ExecutionStatus: status, ExecutionStatusDesc: description }, call) {
    readIsoTime("ExecutionTime", time);
    if (status !== "success" && status !== "failed") throw invalid("ExecutionStatus must be success or failed");
    if (!scheduledTasks.get(call, Id))
      throw new ApiError("ResourceNotFound", `the account has no scheduled task ${Id}`);
    scheduledTasks.put(call, Id, { id: Id, lastRun: { time, status, description } });
    return {};
  },
  guesses: ["Scheduled tasks come from the seed, and an export shows their last run"],
});

export const CreateEdgePackTask = action("CreateEdgePackTask", {
  resources: () => [SERVICE],
  run({ CosUriFrom: source, CosUriTo }, call) {
    if (!source.endsWith(".apk")) throw new ApiError("FailedOperation", "CosUriFrom must be the path of an .apk file");
    const task = { source, target: CosUriTo || source, createdAt: call.now, doneAt: call.now + call.pace.deployment };
    packTasks.put(call, String(call.store.next("tencent-pack-task")), task);
    return {};
  },
  guesses: ["No bucket is read, so every task succeeds"],
});

function toPredicate({ Name, Value, Fuzzy }: EdgePackTaskFilter): (task: { Apk: string; Status: string }) => boolean {
  if (Name !== "apk" && Name !== "status") throw invalid("a filter's Name must be apk or status");
  if (Fuzzy && (Name !== "apk" || Value.length > 1)) throw invalid("Fuzzy works only on apk, with one value");
  return ({ Apk, Status }) =>
    Value.some((value) => (Fuzzy ? Apk.includes(value) : value === (Name === "apk" ? Apk : Status)));
}

const folderOf = (path: string) => posix.join(posix.dirname(path), "/");

export const DescribeEdgePackTaskStatus = action("DescribeEdgePackTaskStatus", {
  resources: () => [SERVICE],
  run(input, call) {
    const [from, to] = [readIsoTime("StartTime", input.StartTime), readIsoTime("EndTime", input.EndTime)];
    const { offset, limit } = paging(input, 100, 1000, invalid);
    const filters = (input.Filters ?? []).map(toPredicate);
    const tasks = packTasks
      .all(call)
      .filter(({ createdAt }) => createdAt >= from && createdAt < to + SECOND)
      .reverse()
      .map(({ source, target, createdAt, doneAt }) => ({
        Apk: posix.basename(source),
        SrcDir: [folderOf(source)],
        DstDir: folderOf(target),
        UploadTime: formatIso(createdAt),
        Status: call.now < doneAt ? "processing" : "done",
        StatusDesc: "",
      }))
      .filter((task) => filters.every((holds) => holds(task)));
    return { EdgePackTaskStatusSet: tasks.slice(offset, offset + limit), TotalCount: tasks.length };
  },
  guesses: ["Newest first"],
});
