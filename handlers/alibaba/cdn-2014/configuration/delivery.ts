import { PARAMETER_NAME } from "../../../../core/clouds/alibaba/functions/forms.ts";
import { FREE, listOf } from "../../../../core/clouds/alibaba/functions/values.ts";
import { isHostName } from "../../../../core/domains/names.ts";
import { OptionalText, Text } from "../../../../core/schema/types.ts";
import { ApiError } from "../../../shared/errors.ts";
import { malformed, required } from "../../shared/parameters.ts";
import { readSwitch, wellFormed } from "./parameters.ts";
import { clearing, setter, setting } from "./setter.ts";

function switching(name: string, functionName: string) {
  return setter(name, {
    input: { Enable: Text },
    change: ({ Enable }) => setting(functionName, { enable: readSwitch("Enable", Enable) }),
  });
}

export const SetOptimizeConfig = switching("SetOptimizeConfig", "tesla");
export const SetPageCompressConfig = switching("SetPageCompressConfig", "gzip");
export const SetRangeConfig = switching("SetRangeConfig", "range");
export const SetVideoSeekConfig = switching("SetVideoSeekConfig", "video_seek");

const KEPT_ARGUMENTS = listOf(FREE, "commas", 10);
const TOO_MANY_ARGUMENTS = {
  code: "InvalidHashKeyArgs.ValueNotSupported",
  message: "At most 10 HashKeyArgs are supported.",
};

export const SetIgnoreQueryStringConfig = setter("SetIgnoreQueryStringConfig", {
  input: { Enable: Text, HashKeyArgs: OptionalText, KeepOssArgs: OptionalText },
  change({ Enable, HashKeyArgs, KeepOssArgs }) {
    if (HashKeyArgs && !KEPT_ARGUMENTS.accepts(HashKeyArgs)) {
      throw new ApiError(TOO_MANY_ARGUMENTS, `HashKeyArgs must be ${KEPT_ARGUMENTS.wanted}`);
    }
    if (HashKeyArgs) wellFormed("HashKeyArgs", HashKeyArgs, listOf(PARAMETER_NAME));
    return setting("set_hashkey_args", {
      // Not inverted: what is disabled is the query's part in the cache key.
      disable: readSwitch("Enable", Enable),
      hashkey_args: HashKeyArgs,
      keep_oss_args: KeepOssArgs && readSwitch("KeepOssArgs", KeepOssArgs),
    });
  },
  guesses: ["It replaces a rule that removes query arguments"],
});

export const SetSourceHostConfig = setter("SetSourceHostConfig", {
  input: { Enable: OptionalText, BackSrcDomain: OptionalText },
  change({ Enable = "on", BackSrcDomain }) {
    if (readSwitch("Enable", Enable) === "off") return clearing("set_req_host_header");
    const host = required("BackSrcDomain", BackSrcDomain);
    if (!isHostName(host)) throw malformed("BackSrcDomain", "BackSrcDomain must be a host name");
    return setting("set_req_host_header", { domain_name: host });
  },
  errors: { "bad-value": "InvalidParameter" },
  guesses: ["Turning it off deletes the rule"],
});
