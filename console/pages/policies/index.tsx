import { t } from "../../i18n/index.ts";
import { useLoad } from "../../lib/load.ts";
import { hrefOf } from "../../lib/router.ts";
import { useActing } from "../../lib/session.ts";
import { Icon } from "../../ui/icon.tsx";
import { Page } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { matchesSearch, Search } from "../../ui/search.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { PagedTable } from "../../ui/table.tsx";
import { NewPolicy, PolicyDetail } from "./detail.tsx";

function PolicyList() {
  const { api, cloud } = useActing();
  const loaded = useLoad(api.access.policies, []);
  const matching = loaded.result?.data.filter(({ name }) => matchesSearch(name)) ?? [];
  const create = (
    <Link class="button primary" href={hrefOf("/policies/new")}>
      <Icon name="plus" />
      {t("New policy")}
    </Link>
  );
  return (
    <Page title={t("Policies")} about={t("Every change here is a call to the emulated CAM or RAM.")} actions={create}>
      <div class="filters">
        <Search placeholder={t("Part of a name")} />
      </div>
      <div class="card">
        <Await loaded={loaded}>
          {() =>
            matching.length === 0 ? (
              <Empty title={t("No policy matches")} />
            ) : (
              <PagedTable
                label={t("Policies")}
                rows={matching}
                columns={[
                  {
                    head: t("Name"),
                    cell: ({ id, name }) => <Link href={hrefOf(`/policies/${encodeURIComponent(id)}`)}>{name}</Link>,
                  },
                  {
                    head: t("Kind"),
                    class: "muted",
                    cell: ({ isPreset }) => (isPreset ? cloud.terms.preset : t("Custom")),
                  },
                  { head: t("Description"), class: "long muted", cell: ({ description }) => description || undefined },
                  { head: t("Attached to"), class: "end", cell: ({ attachments }) => attachments },
                ]}
              />
            )
          }
        </Await>
      </div>
    </Page>
  );
}

export function PoliciesPage({ part }: { part: string | undefined }) {
  if (!part) return <PolicyList />;
  return part === "new" ? <NewPolicy /> : <PolicyDetail key={part} id={part} />;
}
