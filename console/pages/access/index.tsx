import { hrefOf } from "../../lib/router.ts";
import { Page } from "../../ui/layout.tsx";
import { Tabs } from "../../ui/link.tsx";
import { NotFound } from "../not-found.tsx";
import { LeastPrivilegeTab } from "./least-privilege.tsx";
import { AccessTable } from "./table.tsx";
import { TryDecision } from "./try.tsx";

const TABS = [
  { part: "table", label: "Who may do what", Tab: AccessTable },
  { part: "try", label: "Try a decision", Tab: TryDecision },
  { part: "least-privilege", label: "Least privilege", Tab: LeastPrivilegeTab },
];

export function AccessPage({ part = "table" }: { part: string | undefined }) {
  const shown = TABS.find((tab) => tab.part === part);
  if (!shown) return <NotFound />;
  const tabs = TABS.map((tab) => ({ label: tab.label, href: hrefOf(`/access/${tab.part}`), current: tab === shown }));
  return (
    <Page title="Access" about="Every answer here comes from the engine that decides real calls.">
      <Tabs label="Access" tabs={tabs} />
      <shown.Tab />
    </Page>
  );
}
