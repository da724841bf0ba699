import { t } from "../../i18n/index.ts";
import { hrefOf } from "../../lib/router.ts";
import { askOf, useActing } from "../../lib/session.ts";
import { DeleteButton } from "../../ui/confirm.tsx";
import { Page } from "../../ui/layout.tsx";
import { IfPermitted } from "../../ui/permission.tsx";
import { NotFound } from "../not-found.tsx";
import { UserKeys } from "./keys.tsx";
import { Memberships } from "./memberships.tsx";
import { HeldPolicies } from "./policies.tsx";

/** `id` is the kind and the cloud's id, as in `user-100000000002`. */
export function PrincipalDetail({ id }: { id: string }) {
  const { api, cloud, persona } = useActing();
  const principal = persona.account.principals.find((one) => `${one.kind}-${one.id}` === id);
  if (!principal) return <NotFound />;
  const { kind, name } = principal;
  return (
    <Page
      title={name}
      about={`${cloud.terms[kind]} · ${principal.id}`}
      back={{ href: hrefOf("/users"), label: t("Users and roles") }}
      actions={
        <DeleteButton
          name={name}
          warning={t("The cloud may refuse while it still has keys, groups or policies.")}
          backTo="/users"
          onDelete={() => api.access.delete(principal)}
        />
      }
    >
      <IfPermitted ask={askOf(cloud, "listUsers")}>
        <HeldPolicies holder={principal} />
        {kind === "user" && <UserKeys user={principal} />}
        {kind !== "role" && <Memberships principal={principal} />}
      </IfPermitted>
    </Page>
  );
}
