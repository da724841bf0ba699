import { tencentAuthority } from "../../../core/clouds/tencent/authority.ts";
import { description } from "../../../core/clouds/tencent/models/ssl.generated.ts";
import { actionsOf } from "../../shared/action.ts";
import type { Handlers } from "../../shared/service.ts";
import { codedErrors } from "../shared/coded.ts";
import { gatewayDenial } from "../shared/declare.ts";
import * as bindings from "./bindings.ts";
import * as certificates from "./certificates.ts";
import * as deletion from "./deletion.ts";
import * as deployment from "./deployment.ts";
import * as download from "./download.ts";
import { messages } from "./messages.ts";
import * as records from "./records.ts";
import * as settings from "./settings.ts";
import * as update from "./update.ts";

export const handlers: Handlers = {
  actions: actionsOf(certificates, download, settings, deletion, deployment, update, records, bindings),
  published: description.actions,
  authority: tencentAuthority,
  errors: {
    ...codedErrors,
    "no-such-certificate": "FailedOperation.CertificateNotFound",
    "certificate-unreadable": "FailedOperation.CertificateParseError",
    "private-key-unreadable": "FailedOperation.CertificateParseError",
    "certificate-key-mismatch": "FailedOperation.CertificateMatchError",
    "certificate-chain-broken": "FailedOperation.CertificateChainError",
    // Guesses: the codes are the service's own, but no page says that these mistakes give them.
    "certificate-missing": "FailedOperation.InvalidParam",
    "certificate-too-long": "FailedOperation.InvalidParam",
    "certificate-name-too-long": "FailedOperation.InvalidParam",
    "no-such-project": "FailedOperation.NoProjectPermission",
    "too-many-certificates": "InvalidParameter.CertificatesNumberExceeded",
  },
  messages,
  denied: gatewayDenial,
};
