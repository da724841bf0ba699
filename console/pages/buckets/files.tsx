import { useState } from "preact/hooks";
import type { StoredFile } from "../../clouds/buckets.ts";
import { t } from "../../i18n/index.ts";
import { useLoad } from "../../lib/load.ts";
import { currentParams, hrefOf } from "../../lib/router.ts";
import { useActing } from "../../lib/session.ts";
import { formatSecond } from "../../lib/time.ts";
import { BYTES } from "../../lib/units.ts";
import { DeleteButton } from "../../ui/confirm.tsx";
import { DialogButton } from "../../ui/dialog-button.tsx";
import { TextArea, TextField } from "../../ui/fields.tsx";
import type { Fields } from "../../ui/form.tsx";
import { Card } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { Table } from "../../ui/table.tsx";

function WriteFile({ bucket, prefix }: { bucket: string; prefix: string }) {
  const { buckets } = useActing().api;
  const [text, setText] = useState("");
  async function write(field: Fields) {
    await buckets.writeFile(bucket, field("key"), text);
    setText("");
    return t("Saved {name}.", { name: field("key") });
  }
  return (
    <DialogButton button={{ icon: "plus" }} title={t("Write a text file")} submit={t("Save")} onSubmit={write}>
      <TextField
        label={t("Path")}
        name="key"
        hint={t("A file with this path is replaced.")}
        defaultValue={prefix}
        required
      />
      <TextArea label={t("Content")} rows={8} value={text} onChange={setText} />
    </DialogButton>
  );
}

export function Files({ bucket }: { bucket: string }) {
  const { buckets } = useActing().api;
  const { prefix = "", after = "" } = currentParams();
  const loaded = useLoad(() => buckets.files(bucket, prefix, after), [prefix, after]);
  const hrefTo = (prefix: string, after?: string) =>
    hrefOf(`/buckets/${encodeURIComponent(bucket)}`, { prefix, after });
  const folders = prefix.match(/[^/]*\//g) ?? [];
  const trail = [`${bucket}/`, ...folders].map((name, depth) => (
    <Link key={depth} href={hrefTo(folders.slice(0, depth).join(""))}>
      {name}
    </Link>
  ));
  function nameOf({ key, bytes }: StoredFile) {
    const name = key.slice(prefix.length) || key;
    return bytes === undefined ? <Link href={hrefTo(key)}>{name}</Link> : name;
  }
  const remove = ({ key, bytes }: StoredFile) =>
    bytes !== undefined && (
      <DeleteButton
        quiet
        name={key}
        warning={t("The edge keeps its copy until that is purged or expires.")}
        onDelete={() => buckets.deleteFile(bucket, key)}
      />
    );
  return (
    <Card title={t("Files")} about={trail} actions={<WriteFile bucket={bucket} prefix={prefix} />}>
      <Await loaded={loaded}>
        {({ rows, next }) => (
          <>
            {rows.length === 0 ? (
              <Empty title={t("No files here")} />
            ) : (
              <Table
                label={t("Files")}
                rows={rows}
                keyOf={({ key }) => key}
                columns={[
                  { head: t("Name"), class: "long", cell: nameOf },
                  { head: t("Size"), class: "end", cell: ({ bytes }) => bytes !== undefined && BYTES.format(bytes) },
                  { head: t("Changed"), class: "muted", cell: ({ changedAt }) => changedAt && formatSecond(changedAt) },
                  { head: t("Actions"), class: "end", cell: remove },
                ]}
              />
            )}
            {(next || after) && (
              <nav class="pager" aria-label={t("Pages")}>
                <span />
                {after && (
                  <Link class="button" href={hrefTo(prefix)}>
                    {t("First page")}
                  </Link>
                )}
                {next && (
                  <Link class="button" href={hrefTo(prefix, next)}>
                    {t("Next")}
                  </Link>
                )}
              </nav>
            )}
          </>
        )}
      </Await>
    </Card>
  );
}
