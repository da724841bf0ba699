import { choicesOf } from "../clouds/common.ts";
import { t } from "../i18n/index.ts";
import { useLoad } from "../lib/load.ts";
import { currentParams, setParams } from "../lib/router.ts";
import { ANY_DOMAIN, askOf, domainsFor, exampleFor, useActing, useOperator } from "../lib/session.ts";
import { DAY, formatMinute, spanOfDay } from "../lib/time.ts";
import { BYTES } from "../lib/units.ts";
import { DateField, Select } from "../ui/fields.tsx";
import { Icon } from "../ui/icon.tsx";
import { Page } from "../ui/layout.tsx";
import { IfPermitted } from "../ui/permission.tsx";
import { Await, Empty } from "../ui/states.tsx";
import { Table } from "../ui/table.tsx";

/** A day in the browser's zone, or else the last 24 hours. */
function spanOf(day: string, now: number) {
  const { from, to } = spanOfDay(day);
  return Number.isNaN(from) ? { from: now - DAY, to: now } : { from, to };
}

function Files({ domain, span }: { domain: string; span: { from: number; to: number } }) {
  const { api } = useActing();
  const files = useLoad(() => api.logs(domain, span), [domain, span]);
  return (
    <Await loaded={files}>
      {(rows) =>
        rows.length === 0 ? (
          <Empty title={t("No logs in this range")}>
            {t("There is a file for each hour that had requests, once it has ended.")}
          </Empty>
        ) : (
          <Table
            label={t("Log files")}
            rows={rows}
            columns={[
              { head: t("Hour from"), cell: ({ from }) => formatMinute(from) },
              { head: t("File"), class: "long", cell: ({ name }) => <code>{name}</code> },
              { head: t("Size"), class: "end", cell: ({ bytes }) => BYTES.format(bytes) },
              {
                head: t("Link"),
                class: "end",
                cell: ({ name, url }) => (
                  <a class="button quiet" href={url} download={name} aria-label={t("Download {name}", { name })}>
                    <Icon name="download" />
                    {t("Download")}
                  </a>
                ),
              },
            ]}
          />
        )
      }
    </Await>
  );
}

function Chosen({ now }: { now: number }) {
  const acting = useActing();
  const permitted = domainsFor(acting, "logs").filter(({ deleted }) => !deleted);
  const { domain = exampleFor(acting, "logs") ?? permitted[0]?.name, day = "" } = currentParams();
  return (
    <>
      {domain && (
        <div class="filters">
          <Select
            label={t("Domain")}
            value={domain}
            choices={choicesOf([...new Set([...permitted.map(({ name }) => name), domain])])}
            onChange={(domain) => setParams({ domain })}
          />
          <DateField label={t("Day, or else the last 24 hours")} value={day} onChange={(day) => setParams({ day })} />
        </div>
      )}
      <IfPermitted ask={askOf(acting.cloud, "logs", domain ?? ANY_DOMAIN)}>
        <div class="card">
          {domain ? <Files domain={domain} span={spanOf(day, now)} /> : <Empty title={t("No domains yet")} />}
        </div>
      </IfPermitted>
    </>
  );
}

export function LogsPage() {
  const clock = useLoad(useOperator().control.clock, []);
  return (
    <Page title={t("Logs")} about={t("Access logs by the hour, in the cloud's own format.")}>
      <Await loaded={clock}>{({ now }) => <Chosen now={Date.parse(now)} />}</Await>
    </Page>
  );
}
