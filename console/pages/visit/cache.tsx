import type { CachedCopy, CloudName, StaleUrl } from "../../api/types.d.ts";
import { t } from "../../i18n/index.ts";
import { useLoad } from "../../lib/load.ts";
import { currentPage } from "../../lib/router.ts";
import { useActing, useOperator } from "../../lib/session.ts";
import { formatRoughly } from "../../lib/time.ts";
import { BYTES } from "../../lib/units.ts";
import { Button } from "../../ui/button.tsx";
import { Badge, Card, Note } from "../../ui/layout.tsx";
import { currentSearch, matchesSearch, Search } from "../../ui/search.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { type Column, Pager, pageOf, Table } from "../../ui/table.tsx";
import { type Purgeable, PurgeButton, usePurgeVerdicts } from "./purge-button.tsx";

const MOST_UNCHECKED = 5;

const CAUSES: Record<StaleUrl["cause"], string> = {
  "not-purged": t("Not purged"),
  "purge-missed": t("The purge missed it"),
  "purge-too-early": t("Purged too early"),
  "purge-running": t("Purge in progress"),
  "purge-failed": t("The purge failed"),
};

/** Rises with each visit, which may have changed the cache. */
type Props = { visits: number | undefined };

function useOwnCloud() {
  const { account } = useActing().persona;
  return ({ cloud }: { cloud: CloudName }) => cloud === account.cloud;
}

function UrlTable<Row extends Purgeable & { secondsLeft: number }>(props: {
  label: string;
  param: string;
  rows: Row[];
  columns: Column<Row>[];
}) {
  const { label, param, rows, columns } = props;
  const paging = { page: currentPage(param), size: 10 };
  const shown = pageOf(rows, paging);
  const verdictOf = usePurgeVerdicts(shown);
  return (
    <>
      <Table
        label={label}
        rows={shown}
        columns={[
          ...columns,
          { head: t("Time left"), class: "end muted", cell: ({ secondsLeft }) => formatRoughly(secondsLeft) },
          {
            head: t("Actions"),
            class: "end",
            cell: (row) => <PurgeButton quiet url={row.url} purgeCall={row.purgeCall} verdict={verdictOf(row)} />,
          },
        ]}
      />
      <Pager {...paging} total={rows.length} param={param} />
    </>
  );
}

const withDetail = (url: string, detail: string) => (
  <>
    <code>{url}</code>
    <small class="detail" lang="en">
      {detail}
    </small>
  </>
);

export function StaleFiles({ visits }: Props) {
  const loaded = useLoad(useOperator().control.stale, [visits]);
  const isOwn = useOwnCloud();
  const columns: Column<StaleUrl>[] = [
    { head: "URL", class: "long", cell: ({ url, reason }) => withDetail(url, reason) },
    {
      head: t("Reason"),
      cell: ({ cause }) => <Badge label={CAUSES[cause]} tone={cause === "purge-running" ? "busy" : "bad"} />,
    },
  ];
  return (
    <Card
      title={t("Stale files")}
      about={t("The origin has changed, and visitors still get the old copy.")}
      actions={<Button onClick={loaded.retry}>{t("Check again")}</Button>}
    >
      <Await loaded={loaded}>
        {({ stale, unchecked }) => (
          <>
            {stale.some(isOwn) ? (
              <UrlTable label={t("Stale files")} param="stalePage" rows={stale.filter(isOwn)} columns={columns} />
            ) : (
              <Empty icon="check" title={t("Nothing stale was found")} />
            )}
            <div class="body stack">
              {unchecked.slice(0, MOST_UNCHECKED).map(({ url, reason }) => (
                <Note key={url}>{t("{url} could not be checked: {reason}", { url, reason })}</Note>
              ))}
              {unchecked.length > MOST_UNCHECKED && (
                <Note>{t("{count} URL(s) in all could not be checked.", { count: unchecked.length })}</Note>
              )}
            </div>
          </>
        )}
      </Await>
    </Card>
  );
}

export function Copies({ visits }: Props) {
  const loaded = useLoad(useOperator().control.cache, [visits]);
  const isOwn = useOwnCloud();
  const columns: Column<CachedCopy>[] = [
    { head: "URL", class: "long", cell: ({ url, rule }) => withDetail(url, rule) },
    { head: t("Cache key"), class: "extra clipped muted", cell: ({ key }) => <span title={key}>{key}</span> },
    { head: t("Status"), cell: ({ status }) => status },
    { head: t("Size"), class: "end", cell: ({ bytes }) => BYTES.format(bytes) },
    { head: t("Age"), class: "end muted", cell: ({ age }) => formatRoughly(age) },
  ];
  return (
    <Card title={t("Cached copies")} actions={<Search placeholder={t("Part of a URL")} />}>
      <Await loaded={loaded}>
        {(copies) => {
          const rows = copies.filter((copy) => isOwn(copy) && matchesSearch(copy.url));
          if (rows.length > 0)
            return <UrlTable label={t("Cached copies")} param="page" rows={rows} columns={columns} />;
          return <Empty title={currentSearch() ? t("No copy matches") : t("The edge holds nothing")} />;
        }}
      </Await>
    </Card>
  );
}
