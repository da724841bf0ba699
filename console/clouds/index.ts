import type { CloudName } from "../api/types.d.ts";
import { alibaba } from "./alibaba/index.ts";
import type { Cloud } from "./cloud.ts";
import { tencent } from "./tencent/index.ts";

export const CLOUDS: Record<CloudName, Cloud> = { tencent, alibaba };
