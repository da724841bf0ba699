import type { Catalogue } from "../../shared/errors.ts";
import { cdnErrors, NOT_OPEN, parameterErrors } from "../shared/cdn/errors.ts";

/** The texts of the codes that only this version builds from a parameter's name. */
const PARAMETER_TEXTS = {
  "InvalidFunctionArgs.Malformed": "The specified FunctionArgs is invalid.",
  "InvalidFunctions.Malformed": "The specified Functions is incorrectly formatted.",
  "InvalidSSLProtocol.ValueNotSupported": "The specified value of parameter SSLProtocol is not supported.",
  "InvalidTimePoint.Malformed": "Specified TimePoint malformed.",
};

export const INVALID_PARAMETER = { code: "InvalidParameter", message: "The specified parameter is invalid." };

export const errors: Catalogue = {
  ...cdnErrors,
  ...parameterErrors(PARAMETER_TEXTS),
  "service-not-open": { code: "CdnServiceNotFound", ...NOT_OPEN },

  "unknown-function": ({ facts: { value } }) => ({
    code: "InvalidFunctionName.ValueNotSupported",
    message: `FunctionName ${value} is not supported.`,
  }),
  "unknown-argument": ({ facts: { parameter } }) => ({
    code: "InvalidArgName.ValueNotSupported",
    message: `ArgName ${parameter} is not supported.`,
  }),
  "missing-argument": ({ facts: { parameter } }) => ({
    code: `MissingParameter${parameter}`,
    message: `The specified value of ArgName[${parameter}] is missing.`,
  }),
  // Guess: which cause gives which of these, where the text does not say.
  "bad-argument": "InvalidArgValue.Malformed",
  "bad-header-name": "InvalidHeaderKey.ValueNotSupported",
  // Its published text is the fault's own description.
  "bad-condition": "InvalidRule.Malformed",
  "arguments-conflict": "FunctionArgError",
  "script-not-allowed": "EdgeScriptNotSupportJs",
  "no-such-rule": { code: "ConfigNotFound", status: 404 },
  "duplicate-rule": "ConfigDuplicate",
  "too-many-children": "ConfigParentExceedLimit",
  "too-many-rules": ({ facts: { value } }) => ({
    code: value === "edge_function" ? "EdgeScriptCountExceedLimit" : "ConfigExceedLimit",
  }),
};
