import { t } from "../../../i18n/index.ts";
import { httpsFields, type SettingsForm } from "../../forms.ts";

import { membersOf } from "../wire.ts";

export const https: SettingsForm = {
  fields: httpsFields("301", "302", "307", "308"),
  read(settings) {
    const { Https, ForceRedirect } = membersOf(settings);
    const values = {
      redirect: ForceRedirect?.Switch === "on" ? (ForceRedirect.RedirectType ?? undefined) : "off",
      redirectStatus: ForceRedirect?.RedirectStatusCode?.toString(),
      http2: Https?.Http2 ?? undefined,
      ocsp: Https?.OcspStapling ?? undefined,
      hsts: Https?.Hsts?.Switch,
      hstsAge: Https?.Hsts?.MaxAge?.toString(),
      hstsSubdomains: Https?.Hsts?.IncludeSubDomains ?? undefined,
    };
    return { values, rules: [] };
  },
  write({ values }, settings) {
    const { Https, ForceRedirect } = membersOf(settings);
    if (!Https)
      throw new Error(t("These cannot be saved without reading the present ones: the certificate would be lost."));
    const redirect = { Switch: "on", RedirectType: values.redirect, RedirectStatusCode: Number(values.redirectStatus) };
    const Hsts = {
      ...Https.Hsts,
      Switch: values.hsts,
      MaxAge: Number(values.hstsAge),
      IncludeSubDomains: values.hstsSubdomains,
    };
    return {
      Https: { ...Https, Http2: values.http2, OcspStapling: values.ocsp, Hsts },
      ForceRedirect: { ...ForceRedirect, ...(values.redirect === "off" ? { Switch: "off" } : redirect) },
    };
  },
};
