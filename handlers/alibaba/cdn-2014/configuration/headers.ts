import { ONE_LINE } from "../../../../core/clouds/alibaba/functions/forms.ts";
import { OptionalText, Text } from "../../../../core/schema/types.ts";
import { choice, required } from "../../shared/parameters.ts";
import { wellFormed } from "./parameters.ts";
import { type Arguments, adding, deleting, modifying, setter } from "./setter.ts";

const FUNCTION = "set_resp_header";

/** 2018-05-10 can set any header, and this version these alone. */
const HEADER_KEYS = [
  "content-type",
  "cache-control",
  "content-disposition",
  "content-language",
  "expires",
  "access-control-allow-origin",
  "access-control-allow-methods",
  "access-control-allow-headers",
  "access-control-allow-credentials",
  "access-control-max-age",
  "access-control-expose-headers",
];

/** The vendor's examples start the value's name in lower case. */
const header = { HeaderKey: Text, HeaderValue: OptionalText, headerValue: OptionalText };

function readHeader(input: { HeaderKey: string; HeaderValue?: string; headerValue?: string }): Arguments {
  const value = required("HeaderValue", input.HeaderValue ?? input.headerValue);
  return {
    key: choice("HeaderKey", input.HeaderKey.toLowerCase(), HEADER_KEYS),
    value: wellFormed("HeaderValue", value, ONE_LINE),
    // A rule that 2018-05-10 made to delete or rewrite a header would otherwise ignore its new value.
    header_operation_type: undefined,
  };
}

const LOWER_CASE = "The key is kept in lower case, as the examples show it";
const UNKNOWN_ID = "The code for an unknown id";

export const SetHttpHeaderConfig = setter("SetHttpHeaderConfig", {
  // The only request that does not spell it ConfigID.
  input: { ...header, ConfigId: OptionalText },
  change: ({ ConfigId, ...input }) =>
    ConfigId ? modifying(FUNCTION, ConfigId, readHeader(input)) : adding(FUNCTION, readHeader(input)),
  guesses: [LOWER_CASE, UNKNOWN_ID],
});

export const ModifyHttpHeaderConfig = setter("ModifyHttpHeaderConfig", {
  input: { ConfigID: Text, ...header },
  change: (input) => modifying(FUNCTION, input.ConfigID, readHeader(input)),
  guesses: [LOWER_CASE, UNKNOWN_ID],
});

export const DeleteHttpHeaderConfig = setter("DeleteHttpHeaderConfig", {
  input: { ConfigID: Text },
  change: ({ ConfigID }) => deleting(FUNCTION, ConfigID),
  guesses: [UNKNOWN_ID],
});
