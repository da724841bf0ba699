import { t } from "../../i18n/index.ts";
import { askOf, useActing } from "../../lib/session.ts";
import { Page } from "../../ui/layout.tsx";
import { IfPermitted } from "../../ui/permission.tsx";
import { PrincipalDetail } from "./detail.tsx";
import { AddPrincipal, PrincipalList } from "./list.tsx";

export function UsersPage({ part }: { part: string | undefined }) {
  const { cloud } = useActing();
  if (part) return <PrincipalDetail key={part} id={part} />;
  return (
    <Page
      title={t("Users and roles")}
      about={t("Every change here is a call to the emulated CAM or RAM.")}
      actions={<AddPrincipal />}
    >
      <IfPermitted ask={askOf(cloud, "listUsers")}>
        <PrincipalList />
      </IfPermitted>
    </Page>
  );
}
