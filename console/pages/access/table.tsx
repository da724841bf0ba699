import { type Persona, personasOf, projectName } from "../../api/personas.ts";
import type { AccountInfo, DomainsAnswer } from "../../api/types.d.ts";
import { CLOUDS } from "../../clouds/index.ts";
import { t } from "../../i18n/index.ts";
import { useLoad } from "../../lib/load.ts";
import { currentPage, currentParams, hrefOf, setParams } from "../../lib/router.ts";
import { ANY_DOMAIN, useOperator } from "../../lib/session.ts";
import { Select } from "../../ui/fields.tsx";
import { Note } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { accountLabel } from "../../ui/persona-choices.ts";
import { matchesSearch, Search } from "../../ui/search.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { Pager, pageOf, Table } from "../../ui/table.tsx";

interface Row extends DomainsAnswer {
  persona: Persona;
}

/** Each mark leads to the decision on a domain that it stands for. */
function Cell({ row: { persona, projects, domains }, action }: { row: Row; action: string }) {
  function hrefFor(project?: number) {
    const example = domains.find(
      (domain) => !domain.deleted && domain.actions.includes(action) && domain.project === (project ?? domain.project),
    );
    return hrefOf("/access/try", { who: persona.id, action, resource: example?.name ?? ANY_DOMAIN });
  }
  const reached = projects.filter(({ permitted }) => permitted[action] !== "none");
  if (reached.length === 0) {
    return (
      <Link class="mark none" href={hrefFor()} title={t("Nothing. Click to see why.")}>
        –
      </Link>
    );
  }
  if (projects.every(({ permitted }) => permitted[action] === "all")) {
    return (
      <Link class="mark all" href={hrefFor()}>
        {t("All")}
      </Link>
    );
  }
  return reached.map(({ id, permitted }) => {
    const isPart = permitted[action] === "some";
    const name = projectName(persona.account, id);
    const part = projects.length > 1 ? t("part of {name}", { name }) : t("some domains");
    return (
      <Link key={id} class={`mark ${isPart ? "some" : "project"}`} href={hrefFor(id)}>
        {isPart ? part : name}
      </Link>
    );
  });
}

function Principal({ id, name, kind, account, policies }: Persona) {
  const held = policies.map((policy) => policy.name).join(", ");
  return (
    <>
      <Link
        href={hrefOf("/", { as: id })}
        title={t("Act as {name}. Policies: {policies}", { name, policies: held || t("none") })}
      >
        {name}
      </Link>
      {kind !== "user" && <span class="muted"> {CLOUDS[account.cloud].terms[kind]}</span>}
    </>
  );
}

function Matrix({ account }: { account: AccountInfo }) {
  const { control } = useOperator();
  const { featureSets } = CLOUDS[account.cloud];
  const actions = featureSets.map(({ action }) => action);
  const paging = { page: currentPage(), size: 25 };
  const matching = personasOf(account).filter(({ name }) => matchesSearch(name));
  const shown = pageOf(matching, paging);
  const rowOf = async (persona: Persona) => ({
    persona,
    ...(await control.authorizeDomains({ ...persona.identity, actions })),
  });
  const loaded = useLoad(
    () => Promise.all(shown.map(rowOf)),
    shown.map(({ id }) => id),
  );
  const columns = featureSets.map(({ label, action }) => ({
    head: label,
    class: "marks",
    cell: (row: Row) => <Cell row={row} action={action} />,
  }));
  return (
    <>
      {loaded.result?.data[0]?.more && (
        <Note>{t("This account is large: the table goes by its newest domains only.")}</Note>
      )}
      <div class="card">
        <Await loaded={loaded}>
          {(rows) =>
            rows.length === 0 ? (
              <Empty title={t("Nobody matches")} />
            ) : (
              <Table
                label={t("Access#analysis")}
                rows={rows}
                columns={[{ head: t("Principal"), cell: ({ persona }) => <Principal {...persona} /> }, ...columns]}
              />
            )
          }
        </Await>
        <Pager {...paging} total={matching.length} />
      </div>
    </>
  );
}

export function AccessTable() {
  const { accounts } = useOperator();
  const idOf = ({ cloud, id }: AccountInfo) => `${cloud}/${id}`;
  const { as = "", account: wanted = as } = currentParams();
  const account = accounts.find((candidate) => `${wanted}/`.startsWith(`${idOf(candidate)}/`)) ?? accounts[0];
  if (!account) return <Empty title={t("This sandbox has no account")} />;
  return (
    <>
      <div class="filters">
        <Select
          label={t("Account")}
          value={idOf(account)}
          choices={accounts.map((each) => ({ value: idOf(each), label: accountLabel(each) }))}
          onChange={(account) => setParams({ account })}
        />
        <Search placeholder={t("A user or a role")} />
      </div>
      <Matrix account={account} />
    </>
  );
}
