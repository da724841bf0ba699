import type { Action } from "../../../shared/action.ts";
import { DescribeIpInfo } from "../../shared/cdn/statistics/addresses.ts";
import * as logs from "./logs.ts";
import * as series from "./series.ts";
import * as summaries from "./summaries.ts";

export const statisticsModules: Record<string, Action>[] = [series, summaries, logs, { DescribeIpInfo }];
