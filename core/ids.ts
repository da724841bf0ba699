import { randomInt } from "node:crypto";

export const DIGITS = "0123456789";
export const LOWER_CASE = `abcdefghijklmnopqrstuvwxyz${DIGITS}`;
export const MIXED_CASE = `ABCDEFGHIJKLMNOPQRSTUVWXYZ${LOWER_CASE}`;

export function randomText(length: number, alphabet: string): string {
  let text = "";
  while (text.length < length) text += alphabet[randomInt(alphabet.length)];
  return text;
}
