import { randomInt } from "node:crypto";

export const LOWER_CASE = "abcdefghijklmnopqrstuvwxyz0123456789";
export const MIXED_CASE = `ABCDEFGHIJKLMNOPQRSTUVWXYZ${LOWER_CASE}`;

export function randomText(length: number, alphabet: string): string {
  let text = "";
  while (text.length < length) text += alphabet[randomInt(alphabet.length)];
  return text;
}
