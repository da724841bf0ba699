import { send, signRpc, signTc3 } from "../support/signers.ts";

/** Raw calls as the root accounts, for loads that an SDK would slow down and inputs that it would not send. */
export const tencent = (server, action, parameters, more = {}) =>
  send(server, signTc3(server.key("tencent-root"), { host: server.host, action, parameters, ...more }));

export const alibaba = (server, action, parameters, more = {}) =>
  send(server, signRpc(server.key("alibaba-root"), { host: server.host, action, parameters, ...more }));

/** Gives the status too, and throws no refusal. */
export function control(server, method, target, body = "") {
  const text = typeof body === "string" ? body : JSON.stringify(body);
  return send(server, { method, path: `/_cdnsim/${target}`, query: "", headers: { host: server.host }, body: text });
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
