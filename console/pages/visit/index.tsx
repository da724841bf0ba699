import { useState } from "preact/hooks";
import type { Visit } from "../../api/types.d.ts";
import { choicesOf } from "../../clouds/common.ts";
import { t } from "../../i18n/index.ts";
import { currentParams, setParams } from "../../lib/router.ts";
import { ANY_DOMAIN, exampleFor, useActing, useOperator } from "../../lib/session.ts";
import { Button } from "../../ui/button.tsx";
import { Select, TextArea, TextField } from "../../ui/fields.tsx";
import { type Fields, Form, linesOf } from "../../ui/form.tsx";
import { Card, Page } from "../../ui/layout.tsx";
import { Empty } from "../../ui/states.tsx";
import { Copies, StaleFiles } from "./cache.tsx";
import { Response } from "./response.tsx";

const METHODS = choicesOf(["GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS"]);

function headersIn(text: string): Record<string, string> {
  const headers = linesOf(text).map((line) => {
    const [, name, value] = /^([^\s:：]+)\s*[:：]\s*(.*)$/.exec(line) ?? [];
    if (!name) throw new Error(t("Write a header as Name: value, not as {line}", { line }));
    return [name, value];
  });
  return Object.fromEntries(headers);
}

/** A visit fills the cache and counts as traffic, so an address only fills in the form. */
export function VisitPage() {
  const { control } = useOperator();
  const acting = useActing();
  const [last, setLast] = useState<{ url: string; visit: Visit; number: number }>();
  async function send(field: Fields) {
    const url = field("url").replace(/^(?![a-z]+:\/\/)/i, "http://");
    const visit = await control.visit({
      url,
      cloud: acting.persona.account.cloud,
      method: field("method"),
      headers: headersIn(field("headers")),
      clientIp: field("clientIp") || undefined,
    });
    setLast({ url, visit, number: (last?.number ?? 0) + 1 });
    setParams({ url });
    return undefined;
  }
  return (
    <Page
      title={t("Test a URL")}
      about={t("Ask the edge of {cloud} for a URL, as a visitor does, and see what each setting did.", {
        cloud: acting.cloud.label,
      })}
    >
      <div class="columns minor top">
        <Card title={t("Request")}>
          <div class="body">
            <Form onSubmit={send} buttons={<Button kind="primary">{t("Send")}</Button>}>
              <TextField
                label="URL"
                name="url"
                required
                placeholder={`http://${exampleFor(acting, "view") ?? ANY_DOMAIN}/`}
                defaultValue={currentParams().url}
              />
              <div class="pair">
                <Select label={t("Method")} name="method" choices={METHODS} />
                <TextField label={t("Visitor's address")} name="clientIp" placeholder="127.0.0.1" />
              </div>
              <TextArea
                label={t("Request headers")}
                name="headers"
                hint={t("One on each line.")}
                placeholder={`Referer: https://${ANY_DOMAIN}/`}
                rows={3}
              />
            </Form>
          </div>
        </Card>
        {last ? (
          <Response key={last.number} url={last.url} visit={last.visit} />
        ) : (
          <Card title={t("Response")}>
            <Empty icon="send" title={t("Nothing sent yet")}>
              {t("The request is a real one: it fills the cache and counts in the statistics.")}
            </Empty>
          </Card>
        )}
      </div>
      <StaleFiles visits={last?.number} />
      <Copies visits={last?.number} />
    </Page>
  );
}
