import type { Action } from "../../shared/api.ts";

export const servicesModules: Record<string, Action>[] = [];
