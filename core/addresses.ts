import { isIPv4, isIPv6 } from "node:net";
import ipaddr from "ipaddr.js";

type Address = ipaddr.IPv4 | ipaddr.IPv6;

/** Documentation ranges such as 203.0.113.0/24 are not here: they count as public. */
const INTERNAL_RANGES = new Set(["private", "loopback", "linkLocal", "uniqueLocal", "unspecified", "broadcast"]);

/** 4 or 6, and 0 for what is no address. Node's `isIP` would try IPv6 on every name, and that pattern is slow to compile. */
export function ipVersionOf(text: string): 0 | 4 | 6 {
  if (text.includes(":")) return isIPv6(text) ? 6 : 0;
  return isIPv4(text) ? 4 : 0;
}

function parseAddress(text: string): Address | undefined {
  return ipVersionOf(text) && ipaddr.isValid(text) ? ipaddr.process(text) : undefined;
}

/** An address, or a CIDR range whose host bits may be set. */
function parseRange(text: string): [Address, number] | undefined {
  const [base = "", prefix, ...rest] = text.split("/");
  const address = parseAddress(base);
  if (!address || rest.length > 0) return undefined;
  const width = address.kind() === "ipv4" ? 32 : 128;
  if (prefix === undefined) return [address, width];
  return /^\d{1,3}$/.test(prefix) && Number(prefix) <= width ? [address, Number(prefix)] : undefined;
}

export function isAddressRange(text: string): boolean {
  return parseRange(text) !== undefined;
}

/** One text for all the spellings of a range, as `<hexadecimal network>/<prefix>`. */
export function networkOf(text: string): string | undefined {
  const [address, prefix = 0] = parseRange(text) ?? [];
  const bytes = address?.toByteArray().map((byte, at) => byte & (0xff00 >> Math.min(8, Math.max(0, prefix - 8 * at))));
  return bytes && `${Buffer.from(bytes).toString("hex")}/${prefix}`;
}

/** The first and the last address of a CIDR range. A single address has none. */
export function endsOf(text: string): [string, string] | undefined {
  const [address, prefix] = (text.includes("/") && parseRange(text)) || [];
  if (!address) return undefined;
  const [family, range] = [address.kind() === "ipv4" ? ipaddr.IPv4 : ipaddr.IPv6, `${address}/${prefix}`];
  return [family.networkAddressFromCIDR(range).toString(), family.broadcastAddressFromCIDR(range).toString()];
}

export function isInRange(address: string, range: string): boolean {
  const parsed = parseAddress(address);
  const block = parsed && parseRange(range);
  return parsed !== undefined && parsed.kind() === block?.[0].kind() && parsed.match(block[0], block[1]);
}

export function isInternalAddress(text: string): boolean {
  return INTERNAL_RANGES.has(parseAddress(text)?.range() ?? "");
}
