import type { Parameters } from "../parameters.ts";
import type { HttpRequest } from "../wire.ts";
import { byName, hmac, type Signature } from "./signature.ts";

type Pair = [string, string];

const dotted = ([name, value]: Pair): Pair => [name.replaceAll("_", "."), value];
const dottedUnlessLeading = (pair: Pair): Pair => (pair[0].startsWith("_") ? pair : dotted(pair));

/** Clients turn `_` in a name into `.` after sorting, before sorting, or not at all. */
function* spellings(pairs: Pair[]): Iterable<Pair[]> {
  const sorted = pairs.toSorted(byName);
  yield sorted.map(dotted);
  if (!pairs.some(([name]) => name.includes("_"))) return;
  yield sorted.map(dottedUnlessLeading);
  yield pairs.map(dotted).sort(byName);
  yield sorted;
}

export interface Leniency {
  hosts: readonly string[];
  /** Some clients take a posted value that starts with `@` for a file, and send it unsigned. */
  unsignedAtValues?: boolean;
}

/** HmacSHA1 and HmacSHA256 over the sorted parameters: all of API 2.0, and the older way of API 3.0. */
export function tencentV1Signature(request: HttpRequest, parameters: Parameters, leniency: Leniency): Signature {
  const algorithm = parameters.get("SignatureMethod") === "HmacSHA256" ? "sha256" : "sha1";
  const pairs = [...parameters].filter(([name]) => name !== "Signature");
  return {
    claimed: parameters.get("Signature") ?? "",
    *readings() {
      const plain = leniency.unsignedAtValues ? pairs.filter(([, value]) => !value.startsWith("@")) : pairs;
      for (const host of leniency.hosts) {
        for (const signed of plain.length < pairs.length ? [pairs, plain] : [pairs]) {
          for (const spelling of spellings(signed)) {
            const query = spelling.map(([name, value]) => `${name}=${value}`).join("&");
            yield { stringToSign: `${request.method}${host}${request.path}?${query}` };
          }
        }
      }
    },
    sign: ({ stringToSign }, secret) => hmac(algorithm, secret, stringToSign).toString("base64"),
  };
}
