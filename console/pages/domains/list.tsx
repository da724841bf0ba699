import { CallError } from "../../api/actor.ts";
import { projectName, projectsOf } from "../../api/personas.ts";
import type { Domain, Feature } from "../../clouds/cloud.ts";
import { t } from "../../i18n/index.ts";
import { useLoad } from "../../lib/load.ts";
import { currentPage, currentParams, hrefOf, setParams } from "../../lib/router.ts";
import { type Acting, useActing } from "../../lib/session.ts";
import { Select } from "../../ui/fields.tsx";
import { Badge, Card, Page } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { currentSearch, matchesSearch, Search } from "../../ui/search.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { Pager, pageOf, Table } from "../../ui/table.tsx";
import { AddDomain } from "./add.tsx";
import { Lifecycle, useLifecycleVerdicts } from "./lifecycle.tsx";

const PAGE_SIZE = 25;
const OPERATIONS: Feature[] = ["view", "start", "stop", "delete", "setOrigins", "configure", "setCertificate"];

type Row = Pick<Domain, "name" | "status" | "project"> & Partial<Domain>;

/** The domains that the list leaves out, although the caller may do something with them. */
function unlisted({ reach, cloud }: Acting, isListRefused: boolean): Row[] {
  return reach.domains
    .filter(
      ({ deleted, actions }) => !deleted && OPERATIONS.some((feature) => actions.includes(cloud.actions[feature])),
    )
    .filter(({ actions }) => isListRefused || (cloud.listsViewableOnly && !actions.includes(cloud.actions.view)))
    .map(({ name, project, status }) => ({ name, project, status: cloud.statusOf(status) }));
}

function DomainTable({ label, rows, whole = false }: { label: string; rows: Row[]; whole?: boolean }) {
  const { api, persona } = useActing();
  const verdictsOf = useLifecycleVerdicts(rows);
  return (
    <Table
      label={label}
      rows={rows}
      keyOf={({ name }) => name}
      columns={[
        {
          head: t("Domain"),
          cell: ({ name }) => <Link href={hrefOf(`/domains/${encodeURIComponent(name)}`)}>{name}</Link>,
        },
        {
          head: t("Status"),
          cell: ({ status, hold }) => (
            <span class="row tight">
              <Badge {...status} />
              {hold && <Badge label={hold} tone="bad" />}
            </span>
          ),
        },
        api.domains.projects && { head: t("Project"), cell: ({ project }) => projectName(persona.account, project) },
        whole && { head: t("Type"), class: "extra", cell: ({ type }) => type },
        whole && { head: t("Area"), class: "extra", cell: ({ area }) => area },
        whole && { head: t("Origin"), class: "extra muted clipped", cell: ({ origins }) => origins?.join(", ") },
        {
          head: t("Actions"),
          class: "end",
          cell: (row) => <Lifecycle quiet domain={row} verdicts={verdictsOf(row)} />,
        },
      ]}
    />
  );
}

export function DomainList() {
  const acting = useActing();
  const { api, persona } = acting;
  const search = currentSearch();
  const { project: chosen = "" } = currentParams();
  const project = api.domains.projects && /^\d+$/.test(chosen) ? Number(chosen) : undefined;
  const query = { search, project, page: currentPage(), size: PAGE_SIZE };
  const listed = useLoad(() => api.domains.list(query), [query]);

  const isRefused = listed.error instanceof CallError && listed.error.call.outcome === "denied";
  const others = unlisted(acting, isRefused).filter(
    (row) => matchesSearch(row.name) && row.project === (project ?? row.project),
  );
  const othersPaging = { page: currentPage("others"), size: PAGE_SIZE };
  const projects = projectsOf(persona.account).map(({ id, name }) => ({ value: String(id), label: name }));
  return (
    <Page title={t("Domains")} about={t("The names that the CDN accelerates.")} actions={<AddDomain />}>
      <div class="filters">
        <Search placeholder={t("Part of a name")} />
        {api.domains.projects && (
          <Select
            label={t("Project")}
            value={chosen}
            choices={[{ value: "", label: t("All projects") }, ...projects]}
            onChange={(project) => setParams({ project })}
          />
        )}
      </div>
      <div class="card">
        <Await loaded={listed}>
          {({ rows, total }) =>
            total > 0 ? (
              <>
                <DomainTable label={t("Domains")} rows={rows} whole />
                <Pager {...query} total={total} />
              </>
            ) : (
              <Empty title={search || chosen ? t("No domain matches") : t("No domains yet")}>
                {t("The list shows the domains that {name} may see.", { name: persona.name })}
              </Empty>
            )
          }
        </Await>
      </div>
      {others.length > 0 && (listed.result || isRefused) && (
        <Card
          title={t("Reached by other grants")}
          about={t("The cloud does not list these to {name}, who may still work on them.", { name: persona.name })}
        >
          <DomainTable label={t("Reached by other grants")} rows={pageOf(others, othersPaging)} />
          <Pager {...othersPaging} total={others.length} param="others" />
        </Card>
      )}
    </Page>
  );
}
