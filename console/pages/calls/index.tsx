import { CallDetail } from "./detail.tsx";
import { CallList } from "./list.tsx";

export function CallsPage({ part }: { part: string | undefined }) {
  return part ? <CallDetail requestId={part} /> : <CallList />;
}
