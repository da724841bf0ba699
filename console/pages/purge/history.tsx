import { useState } from "preact/hooks";
import type { Task, TaskKind, Tasks } from "../../clouds/cloud.ts";
import { t } from "../../i18n/index.ts";
import { useLoad } from "../../lib/load.ts";
import { currentPage } from "../../lib/router.ts";
import { useActing, useOperator } from "../../lib/session.ts";
import { formatSecond, SECOND } from "../../lib/time.ts";
import { Badge, Card, Note } from "../../ui/layout.tsx";
import { currentSearch, matchesSearch, Search } from "../../ui/search.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { Pager, pageOf, Table } from "../../ui/table.tsx";

const MOST_SEARCHED = 1000;

/** The clouds find a whole URL or a whole domain only, so a part of one is looked for here. */
async function newest(tasks: Tasks, kind: TaskKind, now: number) {
  const all: Task[] = [];
  for (let page = 1; ; page++) {
    const { rows, total } = await tasks.history(kind, now, { page, size: 100 });
    all.push(...rows);
    if (rows.length === 0 || all.length >= Math.min(total, MOST_SEARCHED)) return { all, isCut: all.length < total };
  }
}

export function History({ kind }: { kind: TaskKind }) {
  const { control } = useOperator();
  const { tasks } = useActing().api;
  const [isRunning, setRunning] = useState(false);
  const search = currentSearch();
  const paging = { page: currentPage(), size: 15 };
  async function read(now: number) {
    if (!search) return { ...(await tasks.history(kind, now, paging)), isCut: false };
    const { all, isCut } = await newest(tasks, kind, now);
    const found = all.filter(({ url }) => matchesSearch(url));
    return { rows: pageOf(found, paging), total: found.length, isCut };
  }
  async function load() {
    const history = await read(Date.parse((await control.clock()).now));
    setRunning(history.rows.some(({ status }) => status.tone === "busy"));
    return history;
  }
  const history = useLoad(load, [kind, paging, search], isRunning ? 5 * SECOND : undefined);
  return (
    <Card title={t("History")} actions={<Search placeholder={t("Part of a URL")} />}>
      <div class="body">
        {history.result?.data.isCut && (
          <Note>{t("Only the newest {count} records were searched.", { count: MOST_SEARCHED })}</Note>
        )}
      </div>
      <Await loaded={history}>
        {({ rows, total }) =>
          total === 0 ? (
            <Empty title={search ? t("No record matches") : t("No records yet")}>
              {t("Tasks are listed here, whether the console or an SDK submits them.")}
            </Empty>
          ) : (
            <>
              <Table
                label={t("History")}
                rows={rows}
                columns={[
                  { head: "URL", class: "long", cell: ({ url }) => <code>{url}</code> },
                  { head: t("Status"), cell: ({ status }) => <Badge {...status} /> },
                  { head: t("Submitted"), class: "end muted", cell: ({ createdAt }) => formatSecond(createdAt) },
                ]}
              />
              <Pager {...paging} total={total} />
            </>
          )
        }
      </Await>
    </Card>
  );
}
