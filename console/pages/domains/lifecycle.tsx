import type { Verdict } from "../../api/control.ts";
import type { Domain } from "../../clouds/cloud.ts";
import { t } from "../../i18n/index.ts";
import { askOf, useActing } from "../../lib/session.ts";
import { Confirm, DeleteButton } from "../../ui/confirm.tsx";
import { useVerdicts } from "../../ui/permission.tsx";

type Subject = Pick<Domain, "name" | "status">;

const OPERATIONS = ["start", "stop", "delete"] as const;

type Verdicts = Partial<Record<(typeof OPERATIONS)[number], Verdict>>;

/** One request for a whole table. */
export function useLifecycleVerdicts(domains: Subject[]): (domain: Subject) => Verdicts {
  const { cloud } = useActing();
  const asks = domains.flatMap(({ name }) => OPERATIONS.map((operation) => askOf(cloud, operation, name)));
  const verdicts = useVerdicts(asks).result?.data ?? [];
  return (domain) => {
    const [start, stop, remove] = verdicts.slice(domains.indexOf(domain) * OPERATIONS.length);
    return { start, stop, delete: remove };
  };
}

interface Props {
  domain: Subject;
  verdicts: Verdicts;
  quiet?: boolean;
  backTo?: string;
}

export function Lifecycle({ domain: { name, status }, verdicts, quiet, backTo }: Props) {
  const { api, cloud } = useActing();
  const { done, ...asked } = cloud.lifecycle[status.next];
  return (
    <div class={quiet ? "row tight" : "row"}>
      <Confirm
        {...asked}
        quiet={quiet}
        name={name}
        danger={status.next === "stop"}
        guard={{ verdict: verdicts[status.next] }}
        onConfirm={() => api.domains[status.next](name).then(() => done(name))}
      />
      <DeleteButton
        quiet={quiet}
        name={name}
        warning={t("Its configuration will be lost. Its statistics are kept.")}
        guard={{ verdict: verdicts.delete, obstacle: status.keptBecause }}
        backTo={backTo}
        onDelete={() => api.domains.delete(name)}
      />
    </div>
  );
}
