import { useState } from "preact/hooks";
import { t } from "../../i18n/index.ts";
import { useLoad } from "../../lib/load.ts";
import { useActing } from "../../lib/session.ts";
import { Button } from "../../ui/button.tsx";
import { Select, TextArea } from "../../ui/fields.tsx";
import { type Fields, Form } from "../../ui/form.tsx";
import { Card } from "../../ui/layout.tsx";
import { Await } from "../../ui/states.tsx";

export function BucketAcl({ bucket }: { bucket: string }) {
  const { api, cloud } = useActing();
  const { buckets } = api;
  const loaded = useLoad(() => buckets.acl(bucket), []);
  const [chosen, setChosen] = useState<string>();
  const title = t("Public access");
  const save = (field: Fields) => buckets.setAcl(bucket, field("acl")).then(() => t("Saved {name}.", { name: title }));
  return (
    <Card title={title}>
      <Await loaded={loaded}>
        {(acl) => (
          <div class="body">
            <Form onSubmit={save} buttons={<Button>{t("Save")}</Button>}>
              <Select
                label={t("Who may use it")}
                name="acl"
                value={chosen ?? acl}
                choices={cloud.objectStore.acls}
                onChange={setChosen}
              />
            </Form>
          </div>
        )}
      </Await>
    </Card>
  );
}

export function BucketPolicy({ bucket }: { bucket: string }) {
  const { buckets } = useActing().api;
  const loaded = useLoad(() => buckets.policy(bucket), []);
  const title = t("Bucket policy");
  const save = (field: Fields) =>
    buckets.setPolicy(bucket, field("policy")).then(() => t("Saved {name}.", { name: title }));
  return (
    <Card title={title}>
      <Await loaded={loaded}>
        {(policy) => (
          <div class="body">
            <Form key={policy} onSubmit={save} buttons={<Button>{t("Save")}</Button>}>
              <TextArea
                label={t("Document")}
                name="policy"
                hint={t("Save it empty to remove the policy.")}
                rows={6}
                defaultValue={policy}
              />
            </Form>
          </div>
        )}
      </Await>
    </Card>
  );
}
