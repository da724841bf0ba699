import { useState } from "preact/hooks";
import type { Call, CallFilter } from "../../api/types.d.ts";
import { CLOUDS } from "../../clouds/index.ts";
import { t } from "../../i18n/index.ts";
import { useLoad } from "../../lib/load.ts";
import { currentParams, hrefOf, setParams } from "../../lib/router.ts";
import { useOperator } from "../../lib/session.ts";
import { formatSecond, SECOND } from "../../lib/time.ts";
import { DialogButton } from "../../ui/dialog-button.tsx";
import { Checkbox, Select } from "../../ui/fields.tsx";
import { Badge, Page } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Search } from "../../ui/search.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { Table } from "../../ui/table.tsx";
import { actionOf, durationOf, OUTCOMES } from "./outcomes.ts";

const MOST_SHOWN = 200;

const SOURCES = [
  { value: "clients", label: t("Clients") },
  { value: "operator", label: t("Console and controls") },
  { value: "any", label: t("Any") },
];

function keyIn<Key extends string>(table: Record<Key, unknown>, text: string | undefined): Key | undefined {
  return (Object.keys(table) as Key[]).find((key) => key === text);
}

function Filter({ param, label, among }: { param: string; label: string; among: Record<string, { label: string }> }) {
  const choices = Object.entries(among).map(([value, { label }]) => ({ value, label }));
  return (
    <Select
      label={label}
      value={keyIn(among, currentParams()[param]) ?? ""}
      choices={[{ value: "", label: t("Any") }, ...choices]}
      onChange={(value) => setParams({ [param]: value })}
    />
  );
}

function Subject({ subjects = [], reason, warnings = [] }: Call) {
  const [first] = subjects;
  if (!first && !reason && warnings.length === 0) return null;
  return (
    <>
      {first && (
        <code class="clamped" title={subjects.join("\n")}>
          {subjects.length > 1 ? `${first}, …` : first}
        </code>
      )}
      {(reason ?? warnings[0]) && <small class="detail clamped">{reason ?? warnings[0]}</small>}
    </>
  );
}

function Result({ outcome, warnings: { length: count } = [] }: Call) {
  return (
    <span class="row tight">
      <Badge {...OUTCOMES[outcome]} />
      {count > 0 && <Badge label={t("{count} warning(s)", { count })} tone="busy" />}
    </span>
  );
}

function CallTable({ calls }: { calls: Call[] }) {
  return (
    <Table
      label={t("Calls")}
      rows={calls.toReversed()}
      keyOf={({ sequence }) => sequence}
      columns={[
        { head: t("Action"), cell: (call) => <Link href={hrefOf(`/calls/${call.requestId}`)}>{actionOf(call)}</Link> },
        { head: t("Caller"), class: "clipped", cell: ({ caller, key }) => caller ?? key ?? "–" },
        { head: t("Outcome"), cell: (call) => <Result {...call} /> },
        { head: t("Domain or URL"), class: "long", cell: (call) => <Subject {...call} /> },
        { head: "API", class: "extra muted", cell: ({ api, cloud }) => api ?? cloud },
        {
          head: t("Time"),
          class: "end muted",
          cell: (call) => <span title={durationOf(call)}>{formatSecond(call.time).slice(11)}</span>,
        },
      ]}
    />
  );
}

export function CallList() {
  const { control } = useOperator();
  const [isLive, setLive] = useState(true);
  const params = currentParams();
  const filter: CallFilter = {
    search: params.search,
    warned: params.warned ? true : undefined,
    outcome: keyIn(OUTCOMES, params.outcome),
    cloud: keyIn(CLOUDS, params.cloud),
  };
  const madeBy = SOURCES.find(({ value }) => value === params.source)?.value ?? "clients";
  const source = keyIn({ clients: true, operator: true }, madeBy);
  const calls = useLoad(
    () => control.calls({ ...filter, source, limit: MOST_SHOWN, brief: true }),
    [filter, source],
    isLive ? SECOND : undefined,
  );
  const actions = (
    <>
      <Checkbox label={t("Live")} checked={isLive} onChange={setLive} />
      <DialogButton
        button={{ children: t("Clear") }}
        title={t("Clear the journal?")}
        submit={t("Clear")}
        danger
        onSubmit={() => control.clearCalls().then(() => t("Cleared the journal."))}
      >
        <p>{t("Least-privilege policies are written from it, and will start again from nothing.")}</p>
      </DialogButton>
    </>
  );
  return (
    <Page
      title={t("Calls")}
      about={t("The newest {count} API calls that match, with secrets masked.", { count: MOST_SHOWN })}
      actions={actions}
    >
      <div class="filters">
        <Search placeholder={t("Action, caller, domain or URL")} />
        <Filter param="outcome" label={t("Outcome")} among={OUTCOMES} />
        <Filter param="cloud" label={t("Cloud")} among={CLOUDS} />
        <Select label={t("Made by")} value={madeBy} choices={SOURCES} onChange={(source) => setParams({ source })} />
        <Checkbox
          label={t("With warnings only")}
          checked={!!filter.warned}
          onChange={(is) => setParams({ warned: is ? 1 : undefined })}
        />
      </div>
      <div class="card">
        <Await loaded={calls}>
          {(all) =>
            all.length > 0 ? (
              <CallTable calls={all} />
            ) : (
              <Empty
                icon="pulse"
                title={Object.values(filter).some(Boolean) ? t("No call matches") : t("No calls yet")}
              >
                <Link href={hrefOf("/keys")}>{t("Get a snippet that points an SDK here")}</Link>
              </Empty>
            )
          }
        </Await>
      </div>
    </Page>
  );
}
