import { SERVICE } from "../../../../core/authorization/access.ts";
import type { Action } from "../../../shared/action.ts";
import { DescribeIpInfo } from "../../shared/cdn/statistics/addresses.ts";
import * as districts from "./districts.ts";
import * as layers from "./layers.ts";
import * as logs from "./logs.ts";
import * as nodes from "./nodes.ts";
import * as rankings from "./rankings.ts";
import * as realTime from "./real-time.ts";
import * as realTimeDetails from "./real-time-details.ts";
import * as series from "./series.ts";
import * as usage from "./usage.ts";

export const statisticsModules: Record<string, Action>[] = [
  series,
  layers,
  realTime,
  realTimeDetails,
  districts,
  rankings,
  usage,
  logs,
  nodes,
  // Unlike in 2014-11-11, a grant on all domains is not enough.
  { DescribeIpInfo: { ...DescribeIpInfo, resources: () => [SERVICE] } },
];
