export type Pair = [name: string, value: string];
export type Encode = (text: string) => string;

/** How parameters become the text that is signed. */
export interface QueryStyle {
  arrange(pairs: Pair[]): Pair[];
  encode: Encode;
}

/** Byte order: upper case before lower case, and `urls.10` before `urls.2`. */
export function sorted(pairs: Pair[]): Pair[] {
  return pairs.toSorted((a, b) => Number(a[0] > b[0]) - Number(a[0] < b[0]));
}

export function joinPairs(pairs: Pair[], encode: Encode): string {
  return pairs.map(([name, value]) => `${encode(name)}=${encode(value)}`).join("&");
}
