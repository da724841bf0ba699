import type { CloudName, LeastPrivilege } from "../../api/types.d.ts";
import { toJson } from "../../lib/json.ts";
import { useLoad } from "../../lib/load.ts";
import { currentParams, setParams } from "../../lib/router.ts";
import { useOperator } from "../../lib/session.ts";
import { plural } from "../../lib/units.ts";
import { Code } from "../../ui/code.tsx";
import { Checkbox, Select } from "../../ui/fields.tsx";
import { Badge, Card, Note } from "../../ui/layout.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { useKeys } from "../key-list.ts";

function Written({ policy, calls, proven, stillRefused, unused, notes }: LeastPrivilege) {
  const proof = <Badge label={proven ? "Proven by replay" : "Not proven"} tone={proven ? "good" : "bad"} />;
  return (
    <div class="columns major top">
      <Card
        title="Smallest policy"
        about={calls > 0 && `Written from ${plural(calls, "call")}.`}
        actions={calls > 0 && proof}
      >
        {calls === 0 && <Empty title="No calls to write it from">Run your code with this key, then come back.</Empty>}
        <div class="body stack">
          {calls > 0 && <Code label="Policy" text={toJson(policy)} />}
          {stillRefused.map(({ requestId, action, reason }) => (
            <Note key={requestId}>
              {action} would still be refused: {reason}
            </Note>
          ))}
          {notes.map((note) => (
            <Note key={note}>Note: {note}</Note>
          ))}
        </div>
      </Card>
      <Card title="Unused statements" about="The key holds these, and no call needed them.">
        <div class="body stack">
          {unused.length === 0 && <p class="muted">None.</p>}
          {unused.map(({ policy: name, via, index, source }) => (
            <Code key={`${name} ${via} ${index}`} label={`${name}, statement ${index + 1}`} text={toJson(source)} />
          ))}
        </div>
      </Card>
    </div>
  );
}

function Policy(query: { cloud: CloudName; keyId: string; includeDenied: boolean }) {
  const { control } = useOperator();
  const { cloud, keyId: key, includeDenied } = query;
  const loaded = useLoad(() => control.leastPrivilege({ cloud, key, includeDenied }), [cloud, key, includeDenied]);
  return <Await loaded={loaded}>{(written) => <Written {...written} />}</Await>;
}

export function LeastPrivilegeTab() {
  const { keys, chosen } = useKeys();
  const includeDenied = currentParams().denied === "1";
  if (!chosen) return <Empty icon="key" title="This sandbox has no keys" />;
  return (
    <>
      <div class="filters">
        <Select label="Key" value={chosen.value} choices={keys} onChange={(key) => setParams({ key })} />
        <Checkbox
          label="Allow the denied calls too"
          checked={includeDenied}
          onChange={(is) => setParams({ denied: is ? 1 : undefined })}
        />
      </div>
      <Policy cloud={chosen.persona.account.cloud} keyId={chosen.id} includeDenied={includeDenied} />
    </>
  );
}
