import { domainResource, SERVICE } from "../../../../core/authorization/access.ts";
import { EXPORTS_KEPT, type UsageExport, usageExports } from "../../../../core/clouds/alibaba/billing/exports.ts";
import type { FileSubject } from "../../../../core/clouds/alibaba/downloads.ts";
import { fileLink } from "../../../../core/files/links.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { DAY, formatIso } from "../../../../core/time.ts";
import { type AlibabaContext, perSecond } from "../../shared/call.ts";
import { readDomains } from "../../shared/cdn/statistics/query.ts";
import { readMonth } from "../../shared/cdn/statistics/ranges.ts";
import { choice, malformed, paging, unsupported } from "../../shared/parameters.ts";
import { domainsOrAll } from "../../shared/resources.ts";
import { action, type Input } from "../action.ts";
import { billingErrors } from "./errors.ts";

/** Ours. A month of so many domains is about as many rows as a sheet can have. */
const MAX_DOMAINS = 100;
const MAX_TASKS = 1000;
const MAX_NAME = 256;

const common = { resources: () => [SERVICE], errors: billingErrors, rate: perSecond(100) };
const CREATION_GUESSES = ["The file's layout", "A task takes as long as a refresh"];

const isKept = ({ createdAt }: UsageExport, now: number) => now - createdAt < EXPORTS_KEPT;

function create(
  call: AlibabaContext,
  input: Input<"CreateUserUsageDataExportTask">,
  subject: Pick<UsageExport, "content" | "domains">,
) {
  const { now } = call;
  const { from, to } = readMonth(input, now);
  const language = choice("Language", input.Language ?? "zh-cn", ["zh-cn", "en-us"]);
  const name = input.TaskName ?? "";
  if (name.length > MAX_NAME) throw unsupported("TaskName", `TaskName has at most ${MAX_NAME} characters`);
  const held = usageExports.all(call);
  const outdated = held.filter((task) => !isKept(task, now));
  for (const { id } of outdated) usageExports.delete(call, id);
  if (held.length - outdated.length >= MAX_TASKS) {
    throw unsupported("TaskName", `cdnsim keeps at most ${MAX_TASKS} exports for an account: delete some`);
  }
  const id = String(100_000 + call.store.next("alibaba-usage-export"));
  usageExports.put(call, id, {
    id,
    ...subject,
    name,
    language,
    from,
    to,
    createdAt: now,
    readyAt: now + call.pace.purge,
  });
  return { TaskId: id, StartTime: formatIso(from), EndTime: formatIso(to) };
}

export const CreateUserUsageDataExportTask = action("CreateUserUsageDataExportTask", {
  ...common,
  run: (input, call) => create(call, input, { content: "summary", domains: [] }),
  guesses: CREATION_GUESSES,
});

export const CreateUsageDetailDataExportTask = action("CreateUsageDetailDataExportTask", {
  ...common,
  resources: ({ DomainNames }, call) => domainsOrAll({ DomainName: DomainNames }, call),
  run(input, call) {
    const content = choice("Type", input.Type, ["flow", "vas"]);
    if (input.Group) throw new Refusal("not-emulated", "cdnsim has no domain groups: give DomainNames instead");
    const named = input.DomainNames === undefined ? [] : readDomains(call, input.DomainNames, MAX_DOMAINS);
    return create(call, input, { content, domains: [...new Set(named.map(({ name }) => name))] });
  },
  guesses: [...CREATION_GUESSES, `At most ${MAX_DOMAINS} domains`, "Group is not emulated"],
});

/** Each of the two families of actions sees only its own tasks. */
const tasksOf = (call: AlibabaContext, isSummary: boolean) =>
  usageExports.all(call).filter((task) => (task.content === "summary") === isSummary && isKept(task, call.now));

/** A link needs no key, so a caller who is denied one of the file's domains gets none. */
function linkOf(call: AlibabaContext, { id, content, domains, createdAt }: UsageExport): string {
  if (domains.length > 0 && call.access.decide(domains.map((name) => domainResource(call, name))).denial) {
    call.warn(`the task ${id} has no DownloadUrl here: the caller is denied one of its domains`);
    return "";
  }
  const file = `usage-${id}.${content === "summary" ? "pdf" : "xlsx"}`;
  return fileLink<FileSubject>(call, { export: id, createdAt }, file, DAY);
}

function viewOf(call: AlibabaContext, task: UsageExport) {
  const { id, name, from, to, createdAt, readyAt } = task;
  const isReady = readyAt <= call.now;
  return {
    TaskId: id,
    TaskName: name,
    Status: isReady ? "success" : "created",
    CreateTime: formatIso(createdAt),
    UpdateTime: formatIso(isReady ? readyAt : createdAt),
    DownloadUrl: isReady ? linkOf(call, task) : "",
    TaskConfig: { StartTime: formatIso(from), EndTime: formatIso(to) },
  };
}

function wholeNumber(parameter: string, text: string | undefined): number | undefined {
  if (text !== undefined && !/^\d{1,9}$/.test(text)) throw malformed(parameter, `${parameter} must be a whole number`);
  return text === undefined ? undefined : Number(text);
}

const listing = (isSummary: boolean) => ({
  ...common,
  run(input: Input<"DescribeUserUsageDataExportTask">, call: AlibabaContext) {
    const [PageNumber, PageSize] = [
      wholeNumber("PageNumber", input.PageNumber),
      wholeNumber("PageSize", input.PageSize),
    ];
    const { slice, echo } = paging({ PageNumber, PageSize }, 50);
    const tasks = tasksOf(call, isSummary).reverse();
    const DataItem = slice(tasks).map((task) => viewOf(call, task));
    return { UsageDataPerPage: { ...echo, TotalCount: tasks.length, Data: { DataItem } } };
  },
  guesses: [
    "Newest first",
    "A link lasts a day",
    ...(isSummary ? [] : ["A caller who is denied one of its domains gets no link"]),
  ],
});

const deleting = (isSummary: boolean) => ({
  ...common,
  run({ TaskId }: { TaskId: string }, call: AlibabaContext) {
    if (!tasksOf(call, isSummary).some(({ id }) => id === TaskId)) {
      throw unsupported("TaskId", "the account has no such task of this kind");
    }
    usageExports.delete(call, TaskId);
    return {};
  },
  guesses: ["The code for an unknown task"],
});

export const DescribeUserUsageDataExportTask = action("DescribeUserUsageDataExportTask", listing(true));
export const DescribeUserUsageDetailDataExportTask = action("DescribeUserUsageDetailDataExportTask", listing(false));
export const DeleteUserUsageDataExportTask = action("DeleteUserUsageDataExportTask", deleting(true));
export const DeleteUsageDetailDataExportTask = action("DeleteUsageDetailDataExportTask", deleting(false));
