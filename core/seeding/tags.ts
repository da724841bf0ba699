import type { Tag } from "../cloud.ts";

export function loadTags(tags: Record<string, string> = {}): Tag[] {
  return Object.entries(tags).map(([key, value]) => ({ key, value }));
}

export function exportTags(tags: readonly Tag[] = []): Record<string, string> | undefined {
  return tags.length > 0 ? Object.fromEntries(tags.map(({ key, value }) => [key, value])) : undefined;
}
