import type { Actor } from "../../api/actor.ts";
import type { TencentActions } from "../../api/types.d.ts";
import { HOUR } from "../../lib/time.ts";

const CHINA_OFFSET = 8 * HOUR;

export function api3(actor: Actor) {
  return <Name extends keyof TencentActions>(action: Name, input: TencentActions[Name]["input"]) =>
    actor.perform<TencentActions[Name]["output"]>("tencent-api3", action, input);
}

export const writeTime = (time: number) => new Date(time + CHINA_OFFSET).toISOString().slice(0, 19).replace("T", " ");

export const readTime = (text: string | null | undefined) => Date.parse(`${text?.replace(" ", "T")}+08:00`);
