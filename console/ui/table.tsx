import type { ComponentChildren } from "preact";
import type { Paging } from "../clouds/cloud.ts";
import { t } from "../i18n/index.ts";
import { currentPage, setParams } from "../lib/router.ts";
import { Button } from "./button.tsx";

export interface Column<Row> {
  head: string;
  cell(row: Row): ComponentChildren;
  /** `end` aligns it right, `wraps` lets it wrap, `long` also gives it the spare room,
   * and `extra` drops it where there is little room. */
  class?: string;
}

interface Props<Row> {
  label: string;
  columns: (Column<Row> | false | undefined)[];
  rows: Row[];
  keyOf?(row: Row): string | number;
}

export function Table<Row>({ label, columns: offered, rows, keyOf }: Props<Row>) {
  const columns = offered.filter((column) => !!column);
  return (
    <div class="table">
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column.head} scope="col" class={column.class}>
                {column.head}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={keyOf?.(row) ?? index}>
              {columns.map((column) => (
                <td key={column.head} class={column.class} data-head={column.head}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export const pageOf = <Row,>(rows: Row[], { page, size }: Paging) => rows.slice((page - 1) * size, page * size);

export function Pager({ page, size, total, param = "page" }: Paging & { total: number; param?: string }) {
  const last = Math.max(Math.ceil(total / size), 1);
  if (last === 1 && page === 1) return null;
  const turnTo = (next: number) => () => setParams({ [param]: next }, "pushState");
  return (
    <nav class="pager" aria-label={t("Pages")}>
      <span class="muted">{t("Page {page} of {last}, {total} in all", { page, last, total })}</span>
      <Button disabled={page === 1} onClick={turnTo(Math.min(page - 1, last))}>
        {t("Previous")}
      </Button>
      <Button disabled={page >= last} onClick={turnTo(page + 1)}>
        {t("Next")}
      </Button>
    </nav>
  );
}

/** For rows that are all at hand. */
export function PagedTable<Row>({ rows, size = 25, ...table }: Props<Row> & { size?: number }) {
  const paging = { page: currentPage(), size };
  return (
    <>
      <Table {...table} rows={pageOf(rows, paging)} />
      <Pager {...paging} total={rows.length} />
    </>
  );
}
