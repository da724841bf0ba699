import { type Control, DEFAULT_SANDBOX, sandboxes } from "../api/control.ts";
import type { Persona } from "../api/personas.ts";
import { choicesOf } from "../clouds/common.ts";
import { CLOUDS } from "../clouds/index.ts";
import { t } from "../i18n/index.ts";
import { useLoad } from "../lib/load.ts";
import { currentParams, hrefOf, navigate, setParams } from "../lib/router.ts";
import { formatMinute, SECOND } from "../lib/time.ts";
import { Select } from "../ui/fields.tsx";
import { Icon } from "../ui/icon.tsx";
import { Link } from "../ui/link.tsx";
import { personaChoices } from "../ui/persona-choices.ts";

interface Props {
  sandbox: string;
  control: Control;
  personas: Persona[];
  persona: Persona | undefined;
}

function CloudSwitch({ personas, persona, actAs }: Pick<Props, "personas" | "persona"> & { actAs(as: string): void }) {
  return (
    <fieldset class="switch" aria-label={t("Cloud")}>
      {Object.entries(CLOUDS).map(([name, { label }]) => {
        const first = personas.find(({ account }) => account.cloud === name);
        const isChosen = persona?.account.cloud === name;
        return (
          <button
            key={name}
            type="button"
            aria-pressed={isChosen}
            disabled={!first}
            onClick={() => first && !isChosen && actAs(first.id)}
          >
            {label}
          </button>
        );
      })}
    </fieldset>
  );
}

export function TopBar({ sandbox, control, personas, persona }: Props) {
  const open = useLoad(sandboxes.list, [], 10 * SECOND).result?.data.map(({ id }) => id) ?? [];
  const clock = useLoad(control.clock, [], 10 * SECOND).result?.data;

  function actAs(as: string) {
    // One account's domains and projects mean nothing in another.
    const isSameAccount = personas.find(({ id }) => id === as)?.account === persona?.account;
    const [, , , section = ""] = location.pathname.split("/");
    if (isSameAccount) setParams({ as }, "pushState");
    else navigate(hrefOf(`/${section}`, { as, url: currentParams().url }));
  }
  return (
    <header class="top-bar">
      <CloudSwitch personas={personas} persona={persona} actAs={actAs} />
      <Select
        label={t("Acting as")}
        value={persona?.id ?? ""}
        choices={personaChoices(personas, persona)}
        onChange={actAs}
      />
      <Select
        label={t("Sandbox")}
        value={sandbox}
        choices={choicesOf([...new Set([DEFAULT_SANDBOX, ...open, sandbox])])}
        onChange={(id) => setParams({ sandbox: id === DEFAULT_SANDBOX ? undefined : id, as: undefined }, "pushState")}
      />
      {clock && (
        <Link class="clock" href={hrefOf("/controls")} title={t("The sandbox's clock, in your time zone")}>
          <Icon name="clock" />
          {clock.frozen ? t("{time}, frozen", { time: formatMinute(clock.now) }) : formatMinute(clock.now)}
        </Link>
      )}
    </header>
  );
}
