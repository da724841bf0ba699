import { useEffect, useState } from "preact/hooks";
import type { PolicyFinding, PolicyReport } from "../../api/types.d.ts";
import { t } from "../../i18n/index.ts";
import { readObject } from "../../lib/json.ts";
import { useLoad } from "../../lib/load.ts";
import { useActing, useOperator } from "../../lib/session.ts";
import { Badge, Card } from "../../ui/layout.tsx";
import { Await, Empty } from "../../ui/states.tsx";

const PAUSE_MS = 300;

const KINDS: Record<PolicyFinding["kind"], string> = {
  mistake: t("Mistake"),
  syntax: t("Syntax"),
  action: t("Action#finding"),
  placeholder: t("Placeholder"),
  "never-matches": t("Never matches"),
  "deny-gap": t("Gap in a deny"),
  escalation: t("Escalation"),
  "domain-policies": t("Statements on domains"),
};

function Report({ findings, grants }: PolicyReport) {
  const resources = [...new Set(grants.map(({ on }) => on))];
  return (
    <div class="body stack" aria-live="polite">
      {findings.length === 0 && (
        <p>
          <Badge label={t("Nothing is wrong")} tone="good" />
        </p>
      )}
      {findings.map(({ kind, statement, message }, index) => (
        <div key={index} class={`verdict ${kind === "mistake" ? "bad" : "busy"}`}>
          <div>
            <strong>
              {statement === undefined
                ? KINDS[kind]
                : t("{kind}, in statement {number}", { kind: KINDS[kind], number: statement + 1 })}
            </strong>
            <p lang="en">{message}</p>
          </div>
        </div>
      ))}
      {resources.map((resource) => (
        <div key={resource}>
          <strong>{t("Allowed on {resource}", { resource })}</strong>
          {grants
            .filter(({ on }) => on === resource)
            .map(({ feature, actions, isConditional }, index) => (
              <small key={index} class="detail">
                {feature}: {actions.join(", ")} {isConditional && <Badge label={t("With a condition")} tone="idle" />}
              </small>
            ))}
        </div>
      ))}
    </div>
  );
}

/** `check` also reads YAML and Terraform, but the editor sends its text to the cloud as it is. */
function withSyntax(report: PolicyReport, policy: string): PolicyReport {
  const parsed = readObject(policy);
  const isSaid = report.findings.some(({ kind }) => kind === "mistake" || kind === "syntax");
  if (isSaid || !(parsed instanceof Error)) return report;
  return { ...report, findings: [{ kind: "syntax", message: parsed.message, policy: "" }, ...report.findings] };
}

/** What `cdnsim check` says of the text, once the typing pauses. */
export function Findings({ text }: { text: string }) {
  const { control } = useOperator();
  const { cloud, id: account, domainPolicies } = useActing().persona.account;
  const [policy, setPolicy] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setPolicy(text), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  const loaded = useLoad(
    async () => (policy.trim() ? control.checkPolicy({ policy, cloud, account, domainPolicies }) : undefined),
    [policy],
  );
  return (
    <Card title={t("Check")}>
      <Await loaded={loaded}>
        {(report) =>
          report ? (
            <Report {...withSyntax(report, policy)} />
          ) : (
            <Empty icon="shield" title={t("Nothing to check yet")} />
          )
        }
      </Await>
    </Card>
  );
}
