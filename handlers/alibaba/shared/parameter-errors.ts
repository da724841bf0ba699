// The codes that Alibaba builds from a parameter's name.
import type { Refusal } from "../../../core/refusal.ts";
import { own } from "../../../core/schema/schema.ts";
import type { VendorError } from "../../shared/errors.ts";

/** Validation counts the items of a list from 0, and Alibaba's wire from 1. */
export function parameterOf({ facts: { parameter = "" } }: Refusal): string {
  return parameter.replace(/(?<=\.)\d+(?=\.|$)/g, (index) => String(Number(index) + 1));
}

export const missingError = (parameter: string): VendorError => ({
  code: `Missing${parameter}`,
  message: `${parameter} is mandatory for this action.`,
});

export const malformedError = (parameter: string): VendorError => ({
  code: `Invalid${parameter}.Malformed`,
  message: `Specified ${parameter} is malformed.`,
});

/** The same code, as the actions that configure a domain word it. */
export const malformedValueError = (parameter: string): VendorError => ({
  ...malformedError(parameter),
  message: `The specified value of parameter ${parameter} is malformed.`,
});

export const unsupportedError = (parameter: string): VendorError => ({
  code: `Invalid${parameter}.ValueNotSupported`,
  message: `The specified value of parameter ${parameter} is not supported.`,
});

/** A catalogue's entry. It builds an error from the parameter's name, but keeps to the text that is published for it. */
export function byParameter(build: (parameter: string) => VendorError, published: Readonly<Record<string, string>>) {
  return (refusal: Refusal): VendorError => {
    const error = build(parameterOf(refusal));
    return { ...error, message: own(published, error.code) ?? error.message };
  };
}
