import type { Cloud } from "../../core/cloud.ts";
import type { LogFormat } from "../../core/traffic/logs.ts";

/** Each cloud's log line, loaded at the first download. */
export const LOG_FORMATS: Record<Cloud, () => Promise<LogFormat>> = {
  tencent: async () => (await import("../../core/clouds/tencent/traffic/logs.ts")).tencentLogFormat,
  alibaba: async () => (await import("../../core/clouds/alibaba/traffic/logs.ts")).alibabaLogFormat,
};
