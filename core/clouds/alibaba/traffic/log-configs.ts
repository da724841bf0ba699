import { Records } from "../../../store/records.ts";

/** A custom log format. Alibaba sets one up on request, so only a seed makes one. */
export interface LogConfig {
  id: string;
  tag: string;
  /** The format, as in `$time_iso8601_$request_method`. */
  remark: string;
  sample: string;
  /** By id: a name that is deleted and added again starts without one. */
  domains: number[];
}

export const logConfigs = new Records<LogConfig>("alibaba-log-config");
