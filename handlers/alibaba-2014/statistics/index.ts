import { DescribeIpInfo } from "../../shared/alibaba/cdn/statistics/addresses.ts";
import { ignoringOthers } from "../../shared/alibaba/cdn/statistics/known-parameters.ts";
import type { Action } from "../../shared/api.ts";
import * as logs from "./logs.ts";
import * as series from "./series.ts";
import * as summaries from "./summaries.ts";

export const statisticsModules: Record<string, Action>[] = [series, summaries, logs, { DescribeIpInfo }].map(
  ignoringOthers,
);
