import { type HttpRequest, header } from "../wire.ts";
import { otherSerializations } from "./bodies.ts";
import { sha256 } from "./signature.ts";
import { otherContentTypes, otherHosts, otherMethod, type Slip } from "./suspects.ts";

/** The parts of the canonical request that TC3 and ACS3 have in common. */
export interface Parts {
  method: string;
  query: string;
  /** The signed headers, in the order of their lines. */
  names: string[];
  host: string;
  contentType: string;
  /** The hash of the body. */
  payload: string;
}

export function partsOf(request: HttpRequest, signedHeaders: string, query: string, payload: string): Parts {
  const [host = "", contentType = ""] = [header(request, "host"), header(request, "content-type")];
  return { method: request.method, query, names: signedHeaders.split(";").sort(), host, contentType, payload };
}

export function headerBlock(
  request: HttpRequest,
  { names, host, contentType }: Pick<Parts, "names" | "host" | "contentType">,
): string {
  let block = "";
  for (const name of names) {
    const value = name === "host" ? host : name === "content-type" ? contentType : (header(request, name) ?? "");
    block += `${name}:${value.trim()}\n`;
  }
  return block;
}

export function canonicalRequestOf({ method, query, payload }: Parts, block: string, signedHeaders: string): string {
  return `${method}\n/\n${query}\n${block}\n${signedHeaders}\n${payload}`;
}

export function* partSlips(
  request: HttpRequest,
  { method, names, host, contentType }: Parts,
  signedHeaders: string,
  vendorHosts: readonly string[],
): Iterable<Slip<Parts>> {
  for (const other of otherHosts(host, vendorHosts)) {
    yield ["other-host", { host: other }, `signed ${other}, sent ${host}`];
  }
  for (const other of names.includes("content-type") ? otherContentTypes(contentType) : []) {
    yield ["other-content-type", { contentType: other }, `signed ${other}, sent ${contentType || "none"}`];
  }
  yield ["other-method", { method: otherMethod(method) }, `signed ${otherMethod(method)}`];
  yield ["unsorted-headers", { names: signedHeaders.split(";") }];
  for (const body of otherSerializations(request.body)) yield ["body-serialized-again", { payload: sha256(body) }];
  yield ["other-body", { payload: sha256("") }, "signed an empty one"];
  yield ["other-body", { payload: sha256("{}") }, "signed {}"];
}
