import { DomainDetail } from "./detail.tsx";
import { DomainList } from "./list.tsx";

export function DomainsPage({ part }: { part: string | undefined }) {
  return part ? <DomainDetail key={part} name={part} /> : <DomainList />;
}
