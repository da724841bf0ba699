export const MAX_DEPTH = 32;

/** Parses users' JSON. Undefined if it is malformed, or nested so deeply that walking it could overflow. */
export function parseJson(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return isShallow(value, MAX_DEPTH) ? value : undefined;
  } catch {
    return undefined;
  }
}

function isShallow(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return true;
  if (depth === 0) return false;
  for (const member of Array.isArray(value) ? value : Object.values(value))
    if (!isShallow(member, depth - 1)) return false;
  return true;
}
