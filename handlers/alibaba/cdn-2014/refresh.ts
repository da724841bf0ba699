import { Type } from "@sinclair/typebox";
import { ALL_DOMAINS } from "../../../core/authorization/access.ts";
import { hostsIn, readObjectPath, submit } from "../../../core/clouds/alibaba/tasks.ts";
import { OptionalInteger, OptionalText, oneOf, Text } from "../../../core/schema/types.ts";
import { DAY } from "../../../core/time.ts";
import { action, perSecond } from "../shared/call.ts";
import { quotaMembers, searchTasks, type TaskDialect } from "../shared/cdn/tasks.ts";
import { choice, readRange } from "../shared/parameters.ts";
import { allInGroup } from "../shared/resources.ts";

const DIALECT: TaskDialect = {
  types: { url: "file", directory: "path", regex: "regex", prefetch: "preload" },
  keptFor: 7 * DAY,
  maxPageSize: 50,
};

const REFRESHES = {
  file: { kind: "url", perCall: 1000 },
  directory: { kind: "directory", perCall: 100, stale: true },
} as const;

const ONE_SET_OF_QUOTAS = "The daily quotas are those of 2018-05-10, and both versions spend them";

// Unlike 2018-05-10, this version's permission table checks `domain/*` whatever the URLs are.
export const RefreshObjectCaches = action("RefreshObjectCaches", {
  input: { ObjectPath: Text, ObjectType: OptionalText },
  resources: ({ ObjectPath }) => [{ ...ALL_DOMAINS, about: hostsIn(ObjectPath) }],
  run({ ObjectPath, ObjectType = "File" }, call) {
    const type = choice("ObjectType", ObjectType.toLowerCase(), ["file", "directory"]);
    return { RefreshTaskId: submit(call, { ...REFRESHES[type], urls: readObjectPath(ObjectPath) }).join(",") };
  },
  rate: perSecond(50),
  guesses: [
    ONE_SET_OF_QUOTAS,
    "ObjectType may be in any case",
    "One call takes 1000 URLs or 100 directories",
    "A directory refresh marks objects stale and does not drop them",
  ],
});

export const PushObjectCache = action("PushObjectCache", {
  input: { ObjectPath: Text, Area: Type.Optional(oneOf("domestic", "overseas")) },
  resources: ({ ObjectPath }) => [{ ...ALL_DOMAINS, about: hostsIn(ObjectPath) }],
  run({ ObjectPath, Area }, call) {
    const area = Area === "domestic" ? "mainland" : Area;
    const ids = submit(call, { kind: "prefetch", urls: readObjectPath(ObjectPath), perCall: 1000, area });
    return { PushTaskId: ids.join(",") };
  },
  rate: perSecond(50),
  guesses: [ONE_SET_OF_QUOTAS, "An area that the domain does not serve is refused"],
});

export const DescribeRefreshTasks = action("DescribeRefreshTasks", {
  input: {
    TaskId: OptionalText,
    ObjectPath: OptionalText,
    ObjectType: OptionalText,
    DomainName: OptionalText,
    Status: OptionalText,
    StartTime: OptionalText,
    EndTime: OptionalText,
    PageNumber: OptionalInteger,
    PageSize: OptionalInteger,
    ResourceGroupId: OptionalText,
  },
  resources: allInGroup,
  run(input, call) {
    const ObjectType = input.ObjectType?.replace(/^directory$/i, DIALECT.types.directory);
    return searchTasks(call, { ...input, ObjectType }, readRange(input), DIALECT);
  },
  rate: perSecond(10),
  guesses: ["One row for each URL, newest first", "The ObjectType of a submission finds its tasks too"],
});

export const DescribeRefreshQuota = action("DescribeRefreshQuota", {
  input: {},
  resources: () => [ALL_DOMAINS],
  run: (_input, call) =>
    quotaMembers(call, { Url: "urlPurges", Dir: "directoryPurges", Preload: "prefetches", Block: "urlBlocks" }),
  rate: perSecond(20),
  guesses: [ONE_SET_OF_QUOTAS],
});
