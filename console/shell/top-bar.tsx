import { type Control, DEFAULT_SANDBOX, sandboxes } from "../api/control.ts";
import type { Persona } from "../api/personas.ts";
import { useLoad } from "../lib/load.ts";
import { hrefOf, navigate, setParams } from "../lib/router.ts";
import type { Theme } from "../lib/theme.ts";
import { formatMinute, SECOND } from "../lib/time.ts";
import { Button } from "../ui/button.tsx";
import { choicesOf, Select } from "../ui/fields.tsx";
import { Icon } from "../ui/icon.tsx";
import { Link } from "../ui/link.tsx";
import { personaChoices } from "../ui/persona-choices.ts";

interface Props {
  sandbox: string;
  control: Control;
  personas: Persona[];
  persona: Persona | undefined;
  theme: Theme;
  setTheme(theme: Theme): void;
}

export function TopBar({ sandbox, control, personas, persona, theme, setTheme }: Props) {
  const open = useLoad(sandboxes.list, [], 10 * SECOND).result?.data.map(({ id }) => id) ?? [];
  const clock = useLoad(control.clock, [], 10 * SECOND).result?.data;
  const other = theme === "dark" ? "light" : "dark";

  function actAs(as: string) {
    // One account's domains and projects mean nothing in another.
    const isSameAccount = personas.find(({ id }) => id === as)?.account === persona?.account;
    const [, , , section = ""] = location.pathname.split("/");
    if (isSameAccount) setParams({ as }, "pushState");
    else navigate(hrefOf(`/${section}`, { as }));
  }
  return (
    <header class="top-bar">
      <Select label="Acting as" value={persona?.id ?? ""} choices={personaChoices(personas)} onChange={actAs} />
      <Select
        label="Sandbox"
        value={sandbox}
        choices={choicesOf([...new Set([DEFAULT_SANDBOX, ...open, sandbox])])}
        onChange={(id) => setParams({ sandbox: id === DEFAULT_SANDBOX ? undefined : id, as: undefined }, "pushState")}
      />
      {clock && (
        <Link class="clock" href={hrefOf("/controls")} title="The sandbox's clock, in your time zone">
          <Icon name="clock" />
          {formatMinute(clock.now)}
          {clock.frozen && ", frozen"}
        </Link>
      )}
      <Button
        kind="quiet"
        icon={other === "dark" ? "moon" : "sun"}
        label={`Use the ${other} theme`}
        onClick={() => setTheme(other)}
      />
    </header>
  );
}
