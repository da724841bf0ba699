import { t } from "../../i18n/index.ts";
import { useLoad } from "../../lib/load.ts";
import { hrefOf } from "../../lib/router.ts";
import { useActing } from "../../lib/session.ts";
import { formatMinute } from "../../lib/time.ts";
import { DeleteButton } from "../../ui/confirm.tsx";
import { DialogButton } from "../../ui/dialog-button.tsx";
import { TextField } from "../../ui/fields.tsx";
import type { Fields } from "../../ui/form.tsx";
import { Page } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { PagedTable } from "../../ui/table.tsx";
import { Files } from "./files.tsx";
import { BucketAcl, BucketPolicy } from "./permissions.tsx";

function AddBucket() {
  const { api, cloud } = useActing();
  async function add(field: Fields) {
    await api.buckets.create(field("name"), field("region"));
    return t("Added {name}.", { name: field("name") });
  }
  return (
    <DialogButton
      button={{ kind: "primary", icon: "plus" }}
      title={t("Create a bucket")}
      submit={t("Create")}
      onSubmit={add}
    >
      <TextField label={t("Name")} name="name" hint={cloud.objectStore.nameHint} required />
      <TextField label={t("Region")} name="region" defaultValue={cloud.objectStore.usualRegion} required />
    </DialogButton>
  );
}

function BucketList() {
  const loaded = useLoad(useActing().api.buckets.list, []);
  return (
    <Page
      title={t("Buckets")}
      about={t("Object storage, which a domain can have as its origin.")}
      actions={<AddBucket />}
    >
      <div class="card">
        <Await loaded={loaded}>
          {(all) =>
            all.length === 0 ? (
              <Empty icon="bucket" title={t("No buckets yet")} />
            ) : (
              <PagedTable
                label={t("Buckets")}
                rows={all}
                columns={[
                  {
                    head: t("Name"),
                    class: "long",
                    cell: ({ name }) => <Link href={hrefOf(`/buckets/${name}`)}>{name}</Link>,
                  },
                  { head: t("Region"), cell: ({ region }) => region },
                  { head: t("Created"), class: "end muted", cell: ({ createdAt }) => formatMinute(createdAt) },
                ]}
              />
            )
          }
        </Await>
      </div>
    </Page>
  );
}

function BucketDetail({ name }: { name: string }) {
  const { buckets } = useActing().api;
  return (
    <Page
      title={name}
      back={{ href: hrefOf("/buckets"), label: t("Buckets") }}
      actions={
        <DeleteButton
          name={name}
          warning={t("Only an empty bucket can be deleted.")}
          backTo="/buckets"
          onDelete={() => buckets.delete(name)}
        />
      }
    >
      <Files bucket={name} />
      <div class="columns minor top">
        <BucketAcl bucket={name} />
        <BucketPolicy bucket={name} />
      </div>
    </Page>
  );
}

export function BucketsPage({ part }: { part: string | undefined }) {
  return part ? <BucketDetail key={part} name={part} /> : <BucketList />;
}
