import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Policy } from "../../clouds/access.ts";
import { t } from "../../i18n/index.ts";
import { readObject, toJson } from "../../lib/json.ts";
import { useLoad } from "../../lib/load.ts";
import { hrefOf, navigate } from "../../lib/router.ts";
import { ANY_DOMAIN, exampleFor, useActing } from "../../lib/session.ts";
import { Button } from "../../ui/button.tsx";
import { Code } from "../../ui/code.tsx";
import { DeleteButton } from "../../ui/confirm.tsx";
import { TextArea, TextField } from "../../ui/fields.tsx";
import { type Fields, Form } from "../../ui/form.tsx";
import { Card, Note, Page } from "../../ui/layout.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { Findings } from "./findings.tsx";

const back = () => ({ href: hrefOf("/policies"), label: t("Policies") });

interface EditorProps {
  start: string;
  onSave(document: string, field: Fields): Promise<string>;
  children?: ComponentChildren;
}

function Editor({ start, onSave, children }: EditorProps) {
  const [text, setText] = useState(start);
  return (
    <div class="columns major top">
      <Card title={t("Policy")}>
        <div class="body">
          <Form onSubmit={(field) => onSave(text, field)} buttons={<Button kind="primary">{t("Save")}</Button>}>
            {children}
            <TextArea label={t("Document")} rows={20} required value={text} onChange={setText} />
          </Form>
        </div>
      </Card>
      <Findings text={text} />
    </div>
  );
}

export function NewPolicy() {
  const acting = useActing();
  const { api, cloud, persona } = acting;
  async function create(document: string, field: Fields) {
    const { id, name } = await api.access.createPolicy(field("name"), document);
    navigate(hrefOf(`/policies/${encodeURIComponent(id)}`));
    return t("Added {name}.", { name });
  }
  return (
    <Page title={t("New policy")} back={back()}>
      <Editor
        start={toJson(cloud.examplePolicy(persona.account.id, exampleFor(acting, "url") ?? ANY_DOMAIN))}
        onSave={create}
      >
        <TextField label={t("Name")} name="name" required />
      </Editor>
    </Page>
  );
}

function Document({ policy, document }: { policy: Policy; document: string }) {
  const { api, cloud } = useActing();
  const parsed = readObject(document);
  // A client usually sends it on one line.
  const text = parsed instanceof Error || document.includes("\n") ? document : toJson(parsed);
  const isGrant = cloud.isProjectGrant?.(document);
  if (policy.isPreset || isGrant) {
    return (
      <>
        <Note>
          {isGrant
            ? t("This stands for a project grant, which no document can express. It cannot be edited.")
            : t("A preset cannot be edited.")}
        </Note>
        <Code label={t("Document")} text={text} />
      </>
    );
  }
  const save = (edited: string) =>
    api.access.updatePolicy(policy, edited).then(() => t("Saved {name}.", { name: policy.name }));
  return <Editor key={text} start={text} onSave={save} />;
}

export function PolicyDetail({ id }: { id: string }) {
  const { access } = useActing().api;
  const loaded = useLoad(async () => {
    const policy = (await access.policies()).find((one) => one.id === id);
    return policy && { policy, document: await access.document(policy) };
  }, [id]);
  const policy = loaded.result?.data?.policy;
  return (
    <Page
      title={policy?.name ?? t("Policy")}
      about={policy && t("Attached {count} time(s).", { count: policy.attachments })}
      back={back()}
      actions={
        policy &&
        !policy.isPreset && (
          <DeleteButton name={policy.name} backTo="/policies" onDelete={() => access.deletePolicy(policy)} />
        )
      }
    >
      <Await loaded={loaded}>
        {(found) => (found ? <Document {...found} /> : <Empty title={t("The account has no such policy")} />)}
      </Await>
    </Page>
  );
}
