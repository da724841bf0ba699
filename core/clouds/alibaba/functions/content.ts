import { all, constraint, doubt, ENABLE, type Functions, MANY, needs } from "./declaration.ts";
import { ONE_LINE, PARAMETER_NAME, SWITCH, WHOLE } from "./forms.ts";
import { advised, between, FREE, form, inAnyCase, listOf, matching, stated, word } from "./values.ts";

const IMAGE_TYPE = inAnyCase(word("jpeg", "jpg", "png", "webp", "bmp", "gif", "tiff", "jp2"));

function isAppliedRate(rate: string): boolean {
  const kilobytes = Number.parseFloat(rate) * (/m$/i.test(rate) ? 1024 : 1);
  return kilobytes === 0 || kilobytes >= 100;
}

const RATE = [
  stated(matching(/^\d+(\.\d+)?[km]$/i, "a number and k or m, such as 200k", "1m", "1Mbps")),
  advised(form("0k or at least 100k, since less acts as 100k", isAppliedRate, "100k", "99k")),
];

export const CONTENT_FUNCTIONS: Functions = {
  gzip: { id: 35, args: ENABLE },
  brotli: { id: 97, args: { ...ENABLE, brotli_level: between(1, 11) } },
  tesla: { id: 16, args: { ...ENABLE, ...all(SWITCH, "trim_js", "trim_css") } },
  image_transform: {
    id: 239,
    tolerant: true,
    args: {
      ...ENABLE,
      "filetype!": listOf(IMAGE_TYPE, "bars"),
      ...all(SWITCH, "webp", "orient"),
      slim: between(0, 100),
    },
  },
  range: { id: 31, parent: true, args: { enable: word("on", "off", "force") }, constraints: [needs("enable")] },
  video_seek: {
    id: 30,
    args: {
      ...ENABLE,
      flv_seek_by_time: SWITCH,
      ...all(stated(PARAMETER_NAME), "mp4_seek_start", "mp4_seek_end", "flv_seek_start", "flv_seek_end"),
    },
  },
  ali_video_split: {
    id: 204,
    tolerant: true,
    args: all(SWITCH, "enable", "enabled"),
    constraints: [needs("enable", "enabled")],
  },
  ali_video_preview: { id: 205, tolerant: true, args: { ...ENABLE, "ali_video_preview_argument!": PARAMETER_NAME } },
  hls_token_rewrite: { id: 253, tolerant: true, args: { ...ENABLE, hls_token_arg_name: PARAMETER_NAME } },
  limit_rate: {
    id: 72,
    parent: true,
    args: {
      "ali_limit_rate!": RATE,
      ali_limit_rate_after: stated(matching(/^\d+(\.\d+)?[km]?$/i, "a number, with k or m if wanted", "1000", "1MB")),
      traffic_limit_arg: stated(PARAMETER_NAME),
      // Only an older page has g.
      traffic_limit_unit: [stated(word("k", "m", "g")), advised({ ...word("k", "m"), invalid: "g" })],
      ali_limit_start_hour: { ...between(0, 24), valid: "0" },
      ali_limit_end_hour: between(0, 24),
    },
    constraints: [
      constraint(
        "must start at an earlier hour than it ends",
        ({ ali_limit_start_hour: start = "0", ali_limit_end_hour: end = "24" }) => Number(start) < Number(end),
        { ali_limit_start_hour: "8", ali_limit_end_hour: "8" },
      ),
      doubt(
        constraint(
          "uses traffic_limit_arg and traffic_limit_unit only together",
          ({ traffic_limit_arg, traffic_limit_unit }) => !traffic_limit_arg === !traffic_limit_unit,
          { traffic_limit_arg: "rate" },
        ),
      ),
    ],
  },

  edge_function: {
    id: 180,
    most: MANY,
    args: {
      ...ENABLE,
      "rule!": FREE,
      "pri!": stated(between(0, 999)),
      // The console has taken digits.
      name: [
        stated(matching(/^\w+$/, "letters and _", "my_script", "my script")),
        advised(matching(/^\D+$/, "free of digits", "my_script", "script1")),
      ],
      pos: stated(word("head", "foot")),
      brk: stated(SWITCH),
      option: FREE,
      grammar: stated(word("es2", "js")),
      jsmode: stated(word("redirect", "bypass")),
    },
    constraints: [
      // The page requires it, and an example of the vendor's has none.
      doubt(needs("name")),
      {
        ...constraint("takes JavaScript only after a ticket to Alibaba", ({ grammar }) => grammar !== "js", {
          grammar: "js",
        }),
        kind: "script-not-allowed",
      },
    ],
  },
  edgeroutine: { id: 275, args: {}, others: "advised" },

  // Guess: the names under which SetWaitingRoomConfig keeps its parameters.
  waiting_room: {
    args: {
      "allow_pct!": between(0, 100),
      ...all(WHOLE, "gap_time!", "max_time_wait!"),
      ...all(ONE_LINE, "wait_uri!", "wait_url!"),
    },
  },

  // The functions' page lacks these. Their id and arguments are those that Terraform's tests and API 2014-11-11 show.
  green_manager: { id: 98, others: "advised", args: all(stated(SWITCH), "enable", "enabled") },
  tmd_signature: {
    others: "advised",
    args: all(FREE, "name", "path", "pathType", "interval", "count", "action", "ttl"),
  },
  dynamic: {
    others: "advised",
    args: {
      enable: stated(SWITCH),
      ...all(FREE, "dynamic_route_origin", "static_route_type", "static_route_url", "static_route_path"),
    },
  },
};
