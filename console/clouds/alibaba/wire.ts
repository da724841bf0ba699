import type { Actor } from "../../api/actor.ts";
import type { AlibabaActions } from "../../api/types.d.ts";

export function api2018(actor: Actor) {
  return <Name extends keyof AlibabaActions>(action: Name, input: AlibabaActions[Name]["input"]) =>
    actor.perform<AlibabaActions[Name]["output"]>("alibaba-2018", action, input);
}

export const writeTime = (time: number) => `${new Date(time).toISOString().slice(0, 19)}Z`;

export const readTime = (text = "") => Date.parse(text);

/** Alibaba writes a wildcard without its star. */
export const writeName = (name: string) => name.replace(/^\*\./, ".");

export const readName = (name = "") => name.replace(/^\./, "*.");
