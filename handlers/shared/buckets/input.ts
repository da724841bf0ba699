import { type Static, type TProperties, Type } from "@sinclair/typebox";
import { ENDPOINT_KINDS } from "../../../core/buckets/cloud.ts";
import { Refusal } from "../../../core/refusal.ts";
import { own } from "../../../core/schema/schema.ts";
import { oneOf } from "../../../core/schema/types.ts";

const texts = (description: string) =>
  Type.Optional(
    Type.Unsafe<Record<string, string>>({ type: "object", description, additionalProperties: { type: "string" } }),
  );

/** A REST call as parameters. An object's body is none of them, so it never reaches the journal. */
const MEMBERS = {
  Region: Type.Optional(Type.String({ description: "The one that the host or the signature names" })),
  Endpoint: Type.Optional({ ...oneOf(...ENDPOINT_KINDS), description: "The kind of host, if it is the vendor's" }),
  Website: Type.Optional(Type.Boolean({ description: "Whether index and error documents apply" })),
  SignatureVersion: Type.Optional(Type.Integer()),
  Query: texts("The query's parameters"),
  Headers: texts("By lower-case name"),
  Document: Type.Optional(Type.String({ description: "A body in XML or JSON" })),
};

const NAMES = { Bucket: Type.String({ minLength: 1, maxLength: 255 }), Key: Type.String({ maxLength: 4096 }) };
const WHOLE = Type.Object({ ...NAMES, ...MEMBERS });

/** `Bucket` and `Key` are there as far as the operation's subject has them. */
export type Input = Static<typeof WHOLE>;

export const INPUTS = {
  service: Type.Object<TProperties>(MEMBERS),
  bucket: Type.Object<TProperties>({ Bucket: NAMES.Bucket, ...MEMBERS }),
  object: WHOLE,
};

/** An empty value is an absent one. */
export const headerOf = ({ Headers }: Input, name: string) => own(Headers, name) || undefined;
export const parameterOf = ({ Query }: Input, name: string) => own(Query, name) || undefined;

export function wholeParameter(input: Input, name: string, least: number, most: number): number | undefined {
  const text = parameterOf(input, name);
  if (text === undefined) return undefined;
  if (/^\d{1,10}$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new Refusal("bad-value", `${name} must be a whole number from ${least} to ${most}`, {
    parameter: name,
    value: text,
  });
}
