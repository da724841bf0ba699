import { splitList } from "../../../text.ts";
import {
  type Arguments,
  all,
  type ConfigFunction,
  constraint,
  doubt,
  type Functions,
  MANY,
  needs,
  needsWith,
} from "./declaration.ts";
import { HEADER_NAME, ONE_LINE, PATTERN, SWITCH, WEB_URL } from "./forms.ts";
import { advised, FREE, matching, stated, word } from "./values.ts";

const OPERATION = word("delete", "add", "modify", "rewrite");
const EDIT = { ...all(SWITCH, "duplicate", "match_all"), header_source: stated(PATTERN), header_destination: FREE };

/** Guess: `header_destination` and `match_all`, which the page asks for too, have defaults. */
const REWRITING = [
  needsWith("header_source", "header_operation_type", "rewrite"),
  doubt(needsWith("header_destination", "header_operation_type", "rewrite")),
  doubt(needsWith("match_all", "header_operation_type", "rewrite")),
];

const ORIGIN_HEADER: ConfigFunction = {
  most: MANY,
  parent: true,
  exactOnly: true,
  args: { "header_operation_type!": OPERATION, "header_name!": HEADER_NAME, header_value: ONE_LINE, ...EDIT },
  // Guess: the value is needed.
  constraints: [...REWRITING, needsWith("header_value", "header_operation_type", "add", "modify")],
};

const PLAIN_NAME = matching(/^[A-Za-z0-9-]{1,100}$/, "up to 100 letters, digits or -", "X-From", "X_From");
const ALLOW_ORIGIN = "Access-Control-Allow-Origin";

const allowsOrigins = ({ key = "" }: Arguments) => key.toLowerCase() === ALLOW_ORIGIN.toLowerCase();
const namesOrigins = ({ value = "*" }: Arguments) => value === "*" || splitList(value, ",").every(WEB_URL.accepts);

export const HEADER_FUNCTIONS: Functions = {
  set_req_header: {
    id: 39,
    most: MANY,
    args: { key: HEADER_NAME, value: ONE_LINE },
    constraints: [needs("key"), needs("value")],
  },
  set_l2_req_header: { most: MANY, args: { key: HEADER_NAME, value: ONE_LINE } },
  origin_request_header: { id: 228, ...ORIGIN_HEADER },
  origin_response_header: { id: 229, ...ORIGIN_HEADER },
  set_resp_header: {
    id: 27,
    most: MANY,
    parent: true,
    exactOnly: true,
    args: {
      "key!": [HEADER_NAME, advised(PLAIN_NAME)],
      "value!": ONE_LINE,
      header_operation_type: OPERATION,
      access_origin_control: SWITCH,
      ...EDIT,
    },
    constraints: [
      ...REWRITING,
      // Guess: other values pass while the check of origins is off.
      constraint(
        `checks origins only against * or origins with http:// or https://`,
        (args) => args.access_origin_control !== "on" || !allowsOrigins(args) || namesOrigins(args),
        { access_origin_control: "on", key: ALLOW_ORIGIN, value: "example.com" },
      ),
      doubt(
        constraint(
          `ignores access_origin_control unless it adds ${ALLOW_ORIGIN} and duplicate is off`,
          (args) => args.access_origin_control !== "on" || (allowsOrigins(args) && args.duplicate !== "on"),
          { access_origin_control: "on" },
        ),
      ),
    ],
  },
};
