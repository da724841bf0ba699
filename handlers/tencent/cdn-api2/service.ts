import { ADMINISTRATORS_ACTIONS } from "../../../core/clouds/tencent/cam/action-rules.ts";
import { FEATURE_SETS } from "../../../core/clouds/tencent/cam/feature-sets.ts";
import { service } from "../../shared/service.ts";

export const tencentCdn2 = service({
  id: "tencent-api2",
  cloud: "tencent",
  title: "Tencent CDN 2.0",
  protocol: "tencent-api2",
  versions: ["2.0"],
  hosts: ["cdn.api.qcloud.com"],
  prefix: "cdn",
  policyActions: [
    ...Object.values(FEATURE_SETS).flatMap(({ api2 }): string[] => api2),
    ...ADMINISTRATORS_ACTIONS,
    "QueryCdnIp",
    "GetCdnMiddleSourceList",
    "GetCdnOverseaPushLogs",
  ],
  load: () => import("./index.ts"),
});
