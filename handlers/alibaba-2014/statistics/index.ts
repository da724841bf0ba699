import type { Action } from "../../shared/api.ts";
import { DescribeIpInfo } from "../../shared/statistics-alibaba/addresses.ts";
import { ignoringOthers } from "../../shared/statistics-alibaba/known-parameters.ts";
import * as logs from "./logs.ts";
import * as series from "./series.ts";
import * as summaries from "./summaries.ts";

export const statisticsModules: Record<string, Action>[] = [series, summaries, logs, { DescribeIpInfo }].map(
  ignoringOthers,
);
