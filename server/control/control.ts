import { type Static, type TObject, type TProperties, type TSchema, Type } from "@sinclair/typebox";
import type { Sandbox } from "../../core/sandbox.ts";
import { UsageError } from "../../core/usage-error.ts";
import type { Services } from "../services.ts";

/** A refusal that is not a plain 400, as any other UsageError is. */
export class ControlError extends UsageError {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export interface Context {
  services: Services;
  sandbox: Sandbox;
  /** The emulator's host and port, as the operator knows them. */
  host: string;
}

/** One declaration. The route, its validation, its OpenAPI entry and the library's types all follow from it. */
export interface Control<Input extends TObject = TObject, Output extends TSchema = TSchema> {
  /** Such as `PUT snapshots/{name}`. The other members of the input are the query of a GET or DELETE, else the body. */
  route: `${"GET" | "POST" | "PUT" | "DELETE"} ${string}`;
  summary: string;
  input: Input;
  output: Output;
  /** It concerns the whole emulator, and so has no twin under `sandboxes/<id>/`. */
  serverWide?: true;
  /** The member of the input that takes the whole body, unparsed. */
  rawBody?: string;
  /** For a reply that is text. */
  replyType?: string;
  run(input: Static<Input>, context: Context): Static<Output> | Promise<Static<Output>>;
}

export function control<Input extends TObject, Output extends TSchema>(declaration: Control<Input, Output>) {
  return declaration;
}

/** An input that refuses unknown members, so that a misspelt one is never ignored. */
export function members<Properties extends TProperties>(properties: Properties) {
  return Type.Object(properties, { additionalProperties: false });
}

export const Nothing = members({});

export function routeOf({ route }: Control): { method: string; path: string; inPath: string[]; hasBody: boolean } {
  const [method = "", path = ""] = route.split(" ");
  const inPath = Array.from(path.matchAll(/\{(\w+)\}/g), ([, name = ""]) => name);
  return { method, path, inPath, hasBody: method === "POST" || method === "PUT" };
}
