import assert from "node:assert/strict";
import { cdn2014, pop } from "../support/alibaba.ts";
import { makeCertificate } from "../support/certificates.ts";
import { send, signRpc } from "../support/signers.ts";
import { iso } from "../support/values.ts";
import { ALIBABA } from "../support/world.ts";

const VERSION = "2014-11-11";
export const DomainName = "www.example.com";

export const seedOf = (members = {}) => ({ alibaba: [{ ...ALIBABA, domains: [{ name: DomainName }], ...members }] });

/** Both SDKs pass JSON through as it is, so comparing a whole reply checks its types and wrappers too. */
function withoutRequestId(call) {
  return async (action, parameters) => {
    const { RequestId, ...reply } = await call(action, parameters);
    assert.match(RequestId, /^[0-9A-F-]{36}$/);
    return reply;
  };
}

export const popCore = (world, key) => withoutRequestId(pop(world, VERSION, key));
export const aliyunSdk = (world, key) => withoutRequestId(cdn2014(world, key));

/** The text of a reply to a request with no Format, less its request id. No SDK reads XML. */
export async function xml(world, action, parameters = {}) {
  const call = { host: world.host, version: VERSION, action, parameters: { ...parameters, Format: undefined } };
  const { text } = await send(world, signRpc(world.key("alibaba-root"), call));
  return text
    .replace(/<RequestId>[0-9A-F-]{36}<\/RequestId>/, "")
    .replace('<?xml version="1.0" encoding="UTF-8"?>', "");
}

/** Stops the clock at a whole second just ahead, and gives that time. */
export async function freeze(world) {
  const now = Math.ceil(Date.now() / 1000) * 1000 + 1000;
  await world.control("POST", "clock", { set: iso(now), frozen: true });
  return now;
}

export function upload(name = DomainName) {
  const { certificate, privateKey } = makeCertificate([name]);
  return { DomainName: name, ServerCertificateStatus: "on", ServerCertificate: certificate, PrivateKey: privateKey };
}
