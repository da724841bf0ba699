import { Type } from "@sinclair/typebox";
import { oneOf } from "../../../schema/types.ts";
import { eachOf } from "../../../seeding/mistake.ts";
import { mapping, Name, optionalList } from "../../../seeding/schema-parts.ts";
import { storedKind } from "../../../store/kinds.ts";
import { Records } from "../../../store/records.ts";

/** A timed purge or prefetch. They are made in Tencent's console, and report each run through the API. */
interface ScheduledTask {
  id: string;
  lastRun?: { time: string; status: "success" | "failed"; description?: string };
}

export const scheduledTasks = new Records<ScheduledTask>("tencent-scheduled-task");

const RunSeed = mapping({ time: Name, status: oneOf("success", "failed"), description: Type.Optional(Type.String()) });

export const scheduledTaskKind = storedKind({
  in: scheduledTasks,
  // It is the caller's own text.
  times: { "lastRun.time": "fixed" },
  seed: {
    members: { scheduledTasks: optionalList(mapping({ id: Name, lastRun: Type.Optional(RunSeed) })) },
    load: (scope, seed) =>
      eachOf("scheduledTasks", seed.scheduledTasks, (task) => scheduledTasks.put(scope, task.id, task)),
    export: (scope) => ({ scheduledTasks: scheduledTasks.all(scope) }),
  },
});
