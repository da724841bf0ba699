import { Type } from "@sinclair/typebox";
import { EVERY_PATH } from "../../../core/clouds/tencent/defaults.ts";
import type { Changes } from "../../../core/clouds/tencent/domains.ts";
import type { Members } from "../../../core/clouds/tencent/members.ts";
import { oneOf } from "../../../core/schema/types.ts";
import { splitList } from "../../../core/text.ts";
import { badParameter, refusal } from "./errors.ts";
import { jsonParameter } from "./packed-parameters.ts";

export const OnOff = oneOf("on", "off");

/** A list's type is its place here, and 0 is off. */
export const LIST_TYPES = [undefined, "blacklist", "whitelist"];

const ListType = oneOf(0, 1, 2);
const Texts = Type.Array(Type.String());
const Headers = Type.Record(Type.String(), Type.String());

const readReferer = jsonParameter(
  "refer",
  // Older pages leave the last item out.
  Type.Unsafe<[number, unknown, number?]>({
    type: "array",
    items: [Type.Integer(), {}, oneOf(0, 1)],
    minItems: 2,
    maxItems: 3,
  }),
  9130,
  "[type, [pattern, ...], empty]",
);
const readAccessIp = jsonParameter(
  "accessIp",
  Type.Object({ type: ListType, list: Type.Optional(Texts) }),
  9003,
  '{"type": 1, "list": [address, ...]}',
);
const readCompression = jsonParameter(
  "compression",
  Type.Object({
    rule: Type.Array(
      Type.Object({
        compress: OnOff,
        compress_type: Type.Array(oneOf("gzip", "brotli")),
        file_type: Type.String({ maxLength: 100 }),
      }),
    ),
  }),
  9003,
  '{"rule": [{"compress": "on", "compress_type": ["gzip"], "file_type": ".js;.css"}]}',
);
const readCapping = jsonParameter(
  "capping",
  Type.Object({
    bandwidth: Type.Integer({ minimum: 0, maximum: Number.MAX_SAFE_INTEGER }),
    unit: Type.Optional(oneOf("K", "M", "G", "T")),
    overflow: Type.Unsafe<string | number>({ enum: ["origin", "404", 404] }),
    active: oneOf("yes", "no"),
  }),
  9003,
  '{"bandwidth": 1000, "unit": "K", "overflow": "origin", "active": "yes"}',
);
const readResponseHeaders = jsonParameter("rspHeader", Headers, 23201, "{name: value}");
const readRequestHeaders = jsonParameter("reqHeader", Headers, 23201, "{name: value}");
const readStatusCodes = jsonParameter(
  "statusCodeCache",
  Type.Object({ "404": Type.Integer({ minimum: 0 }) }, { additionalProperties: false }),
  9003,
  '{"404": seconds}',
);
const readSafetyChain = jsonParameter(
  "safetyChain",
  Type.Object({
    switch: OnOff,
    key: Type.Optional(Type.String()),
    type: Type.Optional(oneOf(1)),
    time_format: Type.Optional(oneOf(10, 16)),
    ttl_time: Type.Optional(Type.Integer({ minimum: 0 })),
  }),
  9003,
  '{"switch": "on", "key": key, "type": 1, "time_format": 10, "ttl_time": seconds}',
);

/** An older page writes two of these without their final s. */
const RESPONSE_HEADER =
  /^(content-(disposition|language)|access-control-(allow-(origin|methods?)|max-age|expose-headers?))$/i;

const MOST_REFERERS = 400;
const MAX_HEADER_BYTES = 1000;

function headerRules(headers: Record<string, string>) {
  if (Object.values(headers).some((value) => Buffer.byteLength(value) > MAX_HEADER_BYTES)) {
    throw refusal(23201, `a header's value has at most ${MAX_HEADER_BYTES} bytes`);
  }
  const rules = Object.entries(headers).map(([HeaderName, HeaderValue]) => ({
    HeaderMode: "set",
    HeaderName,
    HeaderValue,
    ...EVERY_PATH,
  }));
  return { Switch: rules.length > 0 ? "on" : "off", HeaderRules: rules };
}

/** The settings that are JSON text, each turned into the members of API 3.0 that it replaces. */
export const JSON_SETTINGS = {
  refer(text) {
    const [type, Referers, empty] = readReferer(text);
    if (type < 0 || type >= LIST_TYPES.length) throw refusal(9131, "the type of refer must be one of 0, 1, 2");
    if (!Array.isArray(Referers)) throw refusal(9132, "the second item of refer must be a list");
    if (Referers.length > MOST_REFERERS) throw refusal(9162, `refer holds at most ${MOST_REFERERS} patterns`);
    if (Referers.some((entry) => typeof entry !== "string" || /\s/.test(entry))) {
      throw refusal(9133, "each pattern of refer must be text without spaces");
    }
    const RefererType = LIST_TYPES[type];
    if (!RefererType) return { Referer: { Switch: "off" } };
    return {
      Referer: { Switch: "on", RefererRules: [{ ...EVERY_PATH, RefererType, Referers, AllowEmpty: empty === 1 }] },
    };
  },
  accessIp(text) {
    const { type, list: Filters = [] } = readAccessIp(text);
    const FilterType = LIST_TYPES[type];
    if (!FilterType) return { IpFilter: { Switch: "off" } };
    const most = FilterType === "blacklist" ? 100 : 50;
    if (Filters.length > most) throw badParameter(`a ${FilterType} holds at most ${most} entries`);
    if (Filters.some((entry) => /\/(?!(8|16|24)$)/.test(entry))) throw badParameter("a range must be a /8, /16 or /24");
    return { IpFilter: { Switch: "on", FilterType, Filters } };
  },
  compression(text) {
    // API 3.0 has no rule that is off.
    const rules = readCompression(text).rule.filter(({ compress }) => compress === "on");
    const CompressionRules = rules.map(({ compress_type, file_type }) => ({
      Compress: true,
      Algorithms: compress_type,
      FileExtensions: splitList(file_type, ";").map((suffix) => suffix.replace(/^\./, "")),
      MinLength: 256,
      MaxLength: 2 * 1024 * 1024,
    }));
    return {
      Compression: { Switch: rules.length > 0 ? "on" : "off", CompressionRules },
    };
  },
  capping(text, { BandwidthAlert }) {
    const { bandwidth, unit, overflow, active } = readCapping(text);
    return {
      BandwidthAlert: { ...BandwidthAlert, Switch: active === "yes" ? "on" : "off", BpsThreshold: bandwidth },
      legacy: { capUnit: unit, capToOrigin: overflow === "origin" },
    };
  },
  rspHeader(text) {
    const headers = readResponseHeaders(text);
    const forbidden = Object.keys(headers).find((name) => !RESPONSE_HEADER.test(name));
    if (forbidden !== undefined) throw refusal(23200, `the response header ${forbidden} cannot be set through API 2.0`);
    const origin = Object.entries(headers).find(([name]) => /allow-origin$/i.test(name))?.[1] ?? "*";
    if (!/^(\*|https?:\/\/[^\s,;]+)$/i.test(origin)) {
      throw refusal(23201, "Access-Control-Allow-Origin must be *, or one origin with its scheme");
    }
    return { ResponseHeader: headerRules(headers) };
  },
  reqHeader: (text) => ({ RequestHeader: headerRules(readRequestHeaders(text)) }),
  statusCodeCache: (text) => ({
    StatusCodeCache: { Switch: "on", CacheRules: [{ StatusCode: "404", CacheTime: readStatusCodes(text)[404] }] },
  }),
  safetyChain(text) {
    const { switch: Switch, key = "", time_format, ttl_time = 0 } = readSafetyChain(text);
    if (Switch === "off") return { Authentication: { Switch } };
    if (!/^[A-Za-z0-9]{6,32}$/.test(key)) throw badParameter("the key of safetyChain has 6 to 32 letters or digits");
    const names = { SignParam: "sign", TimeParam: "t", FileExtensions: ["*"], FilterType: "blacklist" };
    const TypeD = { ...names, SecretKey: key, ExpireTime: ttl_time, TimeFormat: time_format === 16 ? "hex" : "dec" };
    return { Authentication: { Switch, TypeD } };
  },
} satisfies Record<string, (text: string, present: Members) => Changes>;
