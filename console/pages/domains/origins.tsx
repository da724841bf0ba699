import { isAllowed, type Verdict } from "../../api/control.ts";
import { useActing } from "../../lib/session.ts";
import { TextArea } from "../../ui/fields.tsx";
import { type Fields, Form, linesOf } from "../../ui/form.tsx";
import { Card, Note } from "../../ui/layout.tsx";
import { GuardedButton } from "../../ui/permission.tsx";

export function Origins({
  name,
  origins,
  verdict,
}: {
  name: string;
  origins: string[] | undefined;
  verdict: Verdict | undefined;
}) {
  const { api } = useActing();
  async function save(field: Fields) {
    await api.domains.setOrigins(name, linesOf(field("origins")));
    return "Saved the origins.";
  }
  return (
    <Card title="Origin">
      <div class="body">
        <Form onSubmit={save} buttons={<GuardedButton verdict={verdict}>Save origins</GuardedButton>}>
          {!origins && <Note>The present origin cannot be read. Saving replaces all of its settings.</Note>}
          <TextArea
            label="Origins"
            name="origins"
            hint="One address or host name on each line."
            rows={3}
            required
            readOnly={!isAllowed(verdict)}
            defaultValue={origins?.join("\n")}
          />
        </Form>
      </div>
    </Card>
  );
}
