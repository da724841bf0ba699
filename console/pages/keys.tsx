import { CLOUDS } from "../clouds/index.ts";
import { t } from "../i18n/index.ts";
import { currentParams, hrefOf } from "../lib/router.ts";
import { KeySnippets } from "../ui/key-snippets.tsx";
import { Badge, Card, Page } from "../ui/layout.tsx";
import { Link } from "../ui/link.tsx";
import { currentSearch, matchesSearch, Search } from "../ui/search.tsx";
import { Empty } from "../ui/states.tsx";
import { PagedTable } from "../ui/table.tsx";
import { useKeys } from "./key-list.ts";

export function KeysPage() {
  const { keys, chosen } = useKeys();
  const params = currentParams();
  const matching = keys.filter(({ label, persona }) => matchesSearch(`${label} ${persona.name}`));
  return (
    <Page title={t("Keys")} about={t("Choose a key to get a client that is pointed at this sandbox.")}>
      <div class="filters">
        <Search placeholder={t("A key or an owner")} />
      </div>
      <div class="columns top">
        <div class="card">
          {matching.length === 0 ? (
            <Empty icon="key" title={currentSearch() ? t("No key matches") : t("This sandbox has no keys")} />
          ) : (
            <PagedTable
              label={t("Keys")}
              rows={matching}
              size={15}
              keyOf={({ value }) => value}
              columns={[
                {
                  head: t("Key"),
                  cell: ({ id, value, active }) => (
                    <span class="row tight">
                      <Link href={hrefOf("/keys", { ...params, key: value })} current={value === chosen?.value}>
                        {id}
                      </Link>
                      {!active && <Badge label={t("Disabled")} tone="idle" />}
                    </span>
                  ),
                },
                { head: t("Owner"), cell: ({ persona }) => persona.name },
                { head: t("Account"), class: "muted", cell: ({ persona }) => persona.account.id },
              ]}
            />
          )}
        </div>
        {chosen && (
          <Card
            title={t("Use {key}", { key: chosen.id })}
            about={t("Owned by {name}, in account {account}.", {
              name: chosen.persona.name,
              account: chosen.persona.account.id,
            })}
          >
            <div class="body stack">
              <KeySnippets cloud={CLOUDS[chosen.persona.account.cloud]} accessKey={chosen} />
            </div>
          </Card>
        )}
      </div>
    </Page>
  );
}
