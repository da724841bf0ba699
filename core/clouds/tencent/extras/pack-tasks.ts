import { storedKind } from "../../../store/kinds.ts";
import { Records } from "../../../store/records.ts";

/** A request to add a channel's mark to an Android package. */
interface PackTask {
  source: string;
  target: string;
  createdAt: number;
  doneAt: number;
}

export const packTasks = new Records<PackTask>("tencent-pack-task");

export const packTaskKind = storedKind({
  in: packTasks,
  times: { createdAt: "moves", doneAt: "moves" },
  seed: { none: "They are history, as purges are" },
});
