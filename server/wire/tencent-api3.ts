import { randomUUID } from "node:crypto";
import { Refusal } from "../../core/refusal.ts";
import { parseJson } from "../../core/schema/json.ts";
import { isRecord, own } from "../../core/schema/schema.ts";
import { MINUTE } from "../../core/time.ts";
import type { Language } from "../../handlers/shared/errors.ts";
import { productAt } from "../calls/cloud-hosts.ts";
import { servicesFor } from "../calls/routing.ts";
import { checkItems, parseForm, required, unflatten } from "./parameters.ts";
import { parseTc3Authorization, tc3Signature } from "./signatures/tencent-tc3.ts";
import { tencentV1Signature } from "./signatures/tencent-v1.ts";
import { checkMethodAndSize, MAX_FORM, readCommon, readTimestamp, withoutCommon } from "./tencent.ts";
import { gatewayErrors } from "./tencent-api3-errors.ts";
import { type HttpReply, type HttpRequest, header, type SignedCall, type Wire } from "./wire.ts";

const MAX_JSON = 10 * 1024 * 1024;

function requiredHeader(value: string | undefined, name: string): string {
  if (!value) throw new Refusal("missing-parameter", `the header X-TC-${name} is required`, { parameter: name });
  return value;
}

/** CAM takes a role's id as a number in these. It has 19 digits, which JSON.parse would round, so it is read as text. */
const WITH_LONG_ID = ["UpdateRoleConsoleLogin", "UpdateRoleSessionDuration"];
const LONG_ID = /("RoleId"\s{0,99}:\s{0,99})(\d{1,20})(?![\d.eE])/;

function readJsonBody(request: HttpRequest, action: string): unknown {
  if (!/^application\/json\b/i.test(header(request, "content-type") ?? "")) {
    throw new Refusal(
      "malformed-request",
      "a POST that is signed with TC3 must have the Content-Type application/json",
    );
  }
  const text = request.body.toString();
  checkItems(text);
  const body = text === "" ? {} : parseJson(WITH_LONG_ID.includes(action) ? text.replace(LONG_ID, '$1"$2"') : text);
  if (!isRecord(body)) throw new Refusal("malformed-request", "the body must be a JSON object, nested at most 32 deep");
  return body;
}

const isTc3 = ({ headers }: HttpRequest) => Boolean(headers.authorization || headers["x-tc-action"]);

function decodeTc3(request: HttpRequest): SignedCall {
  checkMethodAndSize(request, MAX_JSON);
  const action = requiredHeader(header(request, "x-tc-action"), "Action");
  const version = requiredHeader(header(request, "x-tc-version"), "Version");
  const timestamp = requiredHeader(header(request, "x-tc-timestamp"), "Timestamp");
  const signedAt = readTimestamp(timestamp, "Timestamp");
  const credential = parseTc3Authorization(header(request, "authorization") ?? "");
  const product = productAt("tencent", request.headers.host);
  return {
    version,
    product,
    services: servicesFor("tencent-api3", version, product),
    action,
    region: header(request, "x-tc-region"),
    keyId: credential.keyId,
    token: header(request, "x-tc-token"),
    signedAt,
    signature: tc3Signature(request, credential, timestamp, product),
    parameters: () => (request.method === "GET" ? unflatten(parseForm(request.query)) : readJsonBody(request, action)),
  };
}

/** Whatever its content type, a body is a form here: one client labels its forms as JSON. Replays pass, by a guess. */
function decodeV1(request: HttpRequest): SignedCall {
  if (request.method === "POST" && request.size > MAX_FORM) {
    throw new Refusal("too-large", `a form has at most ${MAX_FORM} bytes; sign with TC3 to send more`, {
      expected: "TC3",
    });
  }
  checkMethodAndSize(request, MAX_FORM);
  const parameters = parseForm(request.method === "GET" ? request.query : request.body.toString());
  const common = readCommon(parameters);
  const [version, product] = [required(parameters, "Version"), productAt("tencent", request.headers.host)];
  return {
    ...common,
    version,
    product,
    services: servicesFor("tencent-api3", version, product),
    region: parameters.get("Region"),
    signature: tencentV1Signature(request, parameters, { hosts: [header(request, "host") ?? ""] }),
    parameters: () => unflatten(withoutCommon(parameters)),
  };
}

/** Errors too are HTTP 200 with exactly this type: on any other, SDKs lose the code or see a success. */
function respond(response: object): HttpReply {
  return { status: 200, headers: { "Content-Type": "application/json" }, body: JSON.stringify({ Response: response }) };
}

const LANGUAGES: Record<string, Language> = { "zh-CN": "chinese", "en-US": "english" };

/** A call that is signed in its query or form asks there. Its form may be the very thing that is refused. */
function languageOf(request: HttpRequest): Language | undefined {
  const form = () => (request.method === "GET" ? request.query : request.body.toString("latin1", 0, MAX_FORM));
  const asked = isTc3(request) ? header(request, "x-tc-language") : /(?:^|&)Language=([\w-]+)/.exec(form())?.[1];
  return own(LANGUAGES, asked ?? "");
}

export const tencentApi3: Wire = {
  cloud: "tencent",
  window: 5 * MINUTE,
  newRequestId: randomUUID,
  decode: (request) => (isTc3(request) ? decodeTc3(request) : decodeV1(request)),
  success: (data, { requestId }) => respond(Object.assign({}, data, { RequestId: requestId })),
  failure: ({ code, message }, { requestId }) =>
    respond({ Error: { Code: code, Message: message }, RequestId: requestId }),
  errors: gatewayErrors,
  languageOf,
};
