import assert from "node:assert/strict";
import fc from "fast-check";
import { send, toQuery } from "../support/signers.ts";
import { ALIBABA, TENCENT, useWorld } from "../support/world.ts";
import { SCHEMES } from "./schemes.ts";

/** A change to these is refused before the signature is looked at, with a code of its own. */
const READ_FIRST = /^(Action|Version|Format|SecretId|AccessKeyId|Timestamp|Nonce|Signature.*)$/;

/** Another digit or letter, so that a number stays one, and a change is not one of case alone. */
function changed(text, at) {
  const marks = [...text];
  const index = at % (marks.length || 1);
  marks[index] = marks[index] === "7" ? "8" : "7";
  return marks.join("");
}

function* parameterChanges(request, place, at) {
  const pairs = [...new URLSearchParams(request[place])];
  const having = (others) => ({ ...request, [place]: toQuery(others) });
  yield ["a new parameter", having([...pairs, ["Extra", ""]])];
  for (const [index, [name, value]] of pairs.entries()) {
    const isReadFirst = READ_FIRST.test(name);
    const other = name === "Format" ? "json" : changed(value, at);
    yield [`the value of ${name}`, having(pairs.with(index, [name, other])), isReadFirst && name !== "Signature"];
    if (name === "Format") continue;
    yield [`the name ${name}`, having(pairs.with(index, [changed(name, at), value])), isReadFirst];
    yield [`no ${name}`, having(pairs.toSpliced(index, 1)), isReadFirst];
  }
}

/** Gives what was changed, the request, and whether it may be refused for another cause than the signature. */
function* changes(scheme, request, at) {
  const { method, headers, query, body } = request;
  const withHeader = (name, value) => ({ ...request, headers: { ...headers, [name]: value } });
  const otherMethod = method === "GET" ? "POST" : "GET";
  if (!headers.authorization) {
    yield* parameterChanges(request, method === "GET" ? "query" : "body", at);
    yield ["the method", { ...request, method: otherMethod, query: body, body: query }];
    if (scheme !== "rpc") yield ["the host", withHeader("host", `x${headers.host}`)];
    return;
  }
  yield ["the method", { ...request, method: otherMethod }];
  if (scheme === "acs3" || method === "GET") yield* parameterChanges(request, "query", at);
  if (scheme === "acs3" || method === "POST") yield ["the body", { ...request, body: changed(body, at) }];
  const [, names, signature] = /SignedHeaders=(.*), ?Signature=(.*)/.exec(headers.authorization);
  for (const name of [...names.split(";"), ...(scheme === "tc3" ? ["x-tc-timestamp"] : [])]) {
    // TC3 is accepted with the host's port signed or not.
    const value = name === "host" ? `x${headers.host}` : changed(headers[name], at);
    yield [`the header ${name}`, withHeader(name, value), name === "x-acs-date"];
  }
  const withField = (from, to) => withHeader("authorization", headers.authorization.replace(from, to));
  yield ["the signature", withField(signature, changed(signature, at))];
  yield ["the list of headers", withField(names, `${names};x-more`)];
  if (scheme !== "tc3") return;
  const [, date] = headers.authorization.split("/");
  yield ["the scope's date", withField(date, changed(date, at))];
  yield ["the scope's service", withField("/cdn/", "/cam/")];
}

/** Parameters that each action takes, with any text in them. API 2.0's `@` values are unsigned, so none starts so. */
function parametersOf(scheme, method, text) {
  if (scheme === "api2") return { offset: 0, limit: 5, Region: `r${text}` };
  if (scheme === "rpc" || scheme === "acs3") return { OwnerId: 1, RegionId: `r${text}` };
  if (scheme === "tc3" && method === "POST") return { Limit: 5, Filters: [{ Name: "origin", Value: [`r${text}`] }] };
  return { Limit: 5, "Filters.0.Name": "origin", "Filters.0.Value.0": `r${text}` };
}

describe("Changing any signed part of a valid request", () => {
  const world = useWorld({ tencent: [TENCENT], alibaba: [ALIBABA] });

  for (const [scheme, { sign, key, action, version, mismatch }] of Object.entries(SCHEMES)) {
    it(`gets it refused: ${scheme}`, async () => {
      const property = fc.asyncProperty(
        fc.constantFrom("GET", "POST"),
        fc.constantFrom("HmacSHA1", "HmacSHA256"),
        fc.oneof(fc.string({ unit: "grapheme" }), fc.string()),
        fc.nat(),
        async (method, algorithm, text, at) => {
          const parameters = parametersOf(scheme, method, text);
          const call = {
            host: world.host,
            action,
            version,
            method,
            algorithm,
            parameters,
            signedHeaders: ["x-tc-action"],
          };
          const request = sign(world.key(key), call);
          for (const [what, tampered, isReadFirst] of changes(scheme, request, at)) {
            const { code, reason } = await send(world, tampered);
            assert.ok(isReadFirst ? code : code === mismatch, `${what}: ${code}, ${reason}`);
          }
          // Last, so that no refusal above can have been one of a replay.
          const { code, reason } = await send(world, request);
          assert.equal(code, undefined, reason);
        },
      );
      await fc.assert(property, { seed: 6, numRuns: 8, endOnFailure: true });
    });
  }
});
