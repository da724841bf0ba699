import type { FormName, SettingsForm } from "../../forms.ts";

import { https } from "./https.ts";
import { addresses, headers, referer } from "./rules.ts";
import { signing } from "./signing.ts";

export const FORMS: Record<FormName, SettingsForm> = {
  referer,
  addresses,
  signing,
  https,
  responseHeaders: headers("ResponseHeader"),
  requestHeaders: headers("RequestHeader"),
};
