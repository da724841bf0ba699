import type { Actor } from "../../api/actor.ts";
import type { TencentActions } from "../../api/types.d.ts";
import { HOUR } from "../../lib/time.ts";
import type { Settings } from "../cloud.ts";

const CHINA_OFFSET = 8 * HOUR;

export function api3(actor: Actor) {
  return <Name extends keyof TencentActions>(action: Name, input: TencentActions[Name]["input"]) =>
    actor.perform<TencentActions[Name]["output"]>("tencent-api3", action, input);
}

export const writeTime = (time: number) => new Date(time + CHINA_OFFSET).toISOString().slice(0, 19).replace("T", " ");

export const readTime = (text: string | null | undefined) => Date.parse(`${text?.replace(" ", "T")}+08:00`);

/** The filter that finds one domain. */
export const named = (name: string) => ({ Filters: [{ Name: "domain", Value: [name] }] });

/** More than half of a detail is null, which means the same as absent. */
export const withoutNulls = (value: object): Settings =>
  JSON.parse(JSON.stringify(value, (_, held) => held ?? undefined));

export const membersOf = (settings: Settings) =>
  settings as Omit<TencentActions["UpdateDomainConfig"]["input"], "Domain">;
