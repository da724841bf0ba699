import { BACKUP, type Origin, type OriginInput, PRIMARY } from "../../../core/clouds/alibaba/origins.ts";
import { OptionalInteger, OptionalText } from "../../../core/schema/types.ts";
import { choice, commaList, malformed } from "../shared/parameters.ts";

const SOURCE_TYPES = ["ipaddr", "domain", "oss"] as const;

export const originParameters = {
  SourceType: OptionalText,
  Sources: OptionalText,
  SourcePort: OptionalInteger,
  Priorities: OptionalText,
};

/** This version has one type for all origins: several addresses, or one name. */
export function readSources(SourceType: string, Sources: string): OriginInput[] {
  const type = choice("SourceType", SourceType, SOURCE_TYPES, malformed);
  return commaList("Sources", Sources, type === "ipaddr" ? Infinity : 1).map((content) => ({ content, type }));
}

function checkPort(port: number, origins: readonly OriginInput[]): void {
  if (port !== 80 && port !== 443) throw malformed("SourcePort", "SourcePort is 80 or 443");
  if (port === 443 && origins.some(({ type }) => type === "oss")) {
    throw malformed("SourcePort", "an OSS origin is reached on port 80 only");
  }
}

function readPriorities(text: string, count: number): string[] {
  const priorities = text.split(",").map((entry) => entry.trim());
  if (priorities.length !== count) throw malformed("Priorities", `Priorities must have ${count}, one for each origin`);
  return priorities.map((priority) => choice("Priorities", priority, [String(PRIMARY), String(BACKUP)], malformed));
}

/** Gives the origins the port and the priorities that the call names, if it does. */
export function withRouting(
  origins: readonly OriginInput[],
  { SourcePort, Priorities }: { SourcePort?: number; Priorities?: string },
): OriginInput[] {
  if (SourcePort !== undefined) checkPort(SourcePort, origins);
  const priorities = Priorities === undefined ? [] : readPriorities(Priorities, origins.length);
  return origins.map((origin, index) => ({
    ...origin,
    port: SourcePort ?? origin.port,
    priority: priorities[index] ?? origin.priority,
  }));
}

/** The origins may differ in type if 2018-05-10 set them. The first then speaks for all. */
export function sourcesView(origins: readonly Origin[]) {
  return { SourceType: origins[0]?.type ?? "", Sources: { Source: origins.map(({ content }) => content) } };
}

export function sourceModel({ content, type, port, priority }: Origin) {
  return { Content: content, Type: type, Port: port, Priority: String(priority), Enabled: "online" };
}
