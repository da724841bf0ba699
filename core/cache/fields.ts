import { splitList } from "../text.ts";

export type Field = readonly [name: string, value: string];

/** A message's headers, in their order and spelling. A name may repeat. */
export type Fields = readonly Field[];

/** These describe one connection, and are never passed on. */
const HOP_BY_HOP = [
  "connection",
  "expect",
  "keep-alive",
  "proxy-authenticate",
  "proxy-authorization",
  "proxy-connection",
  "te",
  "trailer",
  "transfer-encoding",
  "upgrade",
];

/** A rule that changed one of these would leave the message unreadable. */
const FRAMING = [...HOP_BY_HOP, "content-encoding", "content-length", "content-range", "host"];

/** Most names differ in length, which is quicker to see. */
const isSameName = (a: string, b: string) => a.length === b.length && a.toLowerCase() === b.toLowerCase();

export function valuesOf(fields: Fields, name: string): string[] {
  return fields.filter((field) => isSameName(field[0], name)).map((field) => field[1]);
}

export function fieldOf(fields: Fields, name: string): string | undefined {
  const values = valuesOf(fields, name);
  return values.length > 0 ? values.join(", ") : undefined;
}

/** The items of a comma-separated header, in lower case. */
export function itemsOf(fields: Fields, name: string): string[] {
  return splitList(fieldOf(fields, name)?.toLowerCase(), ",");
}

export function cookieOf(fields: Fields, name: string): string | undefined {
  const sent = splitList(valuesOf(fields, "cookie").join(";"), ";");
  return sent.find((cookie) => cookie.startsWith(`${name}=`))?.slice(name.length + 1);
}

export function without(fields: Fields, ...names: string[]): Fields {
  return fields.filter((field) => !names.some((name) => isSameName(field[0], name)));
}

export function only(fields: Fields, names: readonly string[]): Fields {
  return fields.filter(([name]) => names.includes(name.toLowerCase()));
}

/** Sets these headers, in place of any of the same names. */
export function replaced(fields: Fields, ...changes: Field[]): Fields {
  return [...without(fields, ...changes.map(([name]) => name)), ...changes];
}

/** Reads a flat list of names and values. */
export function parseFields(raw: readonly string[]): Fields {
  const fields: Field[] = [];
  for (let at = 0; at < raw.length; at += 2) fields.push([raw[at] ?? "", raw[at + 1] ?? ""]);
  return fields;
}

/** Leaves out what concerns one connection alone. */
export function endToEnd(fields: Fields): Fields {
  const named = itemsOf(fields, "connection").filter((name) => !FRAMING.includes(name));
  return without(fields, ...HOP_BY_HOP, ...named);
}

/** The form of a header's name, and of a method. */
export const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

export function isSettable(name: string): boolean {
  return TOKEN.test(name) && !FRAMING.includes(name.toLowerCase());
}

/** A user's text as a header can carry it: its UTF-8 bytes, with spaces for control characters. */
export function headerText(text: string): string {
  return Buffer.from(text.replace(/\p{Cc}/gu, " ")).toString("latin1");
}
