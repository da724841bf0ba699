import type { Action } from "../../shared/api.ts";

export const statisticsModules: Record<string, Action>[] = [];
