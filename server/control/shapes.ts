import { type TSchema, Type } from "@sinclair/typebox";
import { oneOf } from "../../core/schema/types.ts";
import { API_IDS } from "../apis.ts";

export const Word = Type.String({ minLength: 1, maxLength: 256 });
export const Texts = Type.Array(Type.String());
export const Time = Type.String({ description: "ISO 8601" });
export const CloudName = oneOf("tencent", "alibaba");
export const ApiName = oneOf(...API_IDS);
export const KeyId = Type.String({ ...Word, description: "A key's id, with or without its sandbox's suffix" });
export const VendorError = Type.Object({ code: Type.String(), message: Type.String() });

export function mapOf<Value extends TSchema>(value: Value, description?: string) {
  return Type.Unsafe<Record<string, Value["static"]>>({ type: "object", additionalProperties: value, description });
}

export const Keys = mapOf(Type.Object({ id: Type.String(), secret: Type.String() }), "By the ids that the seed gave");

export function isoOf(time: number): string {
  return new Date(time).toISOString();
}
