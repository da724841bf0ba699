import { personasOf } from "../api/personas.ts";
import { CLOUDS } from "../clouds/index.ts";
import { currentParams } from "../lib/router.ts";
import { useOperator } from "../lib/session.ts";

/** Every key, and the one that the address names, or else one of whoever is acting. */
export function useKeys() {
  const { key, as } = currentParams();
  const keys = useOperator()
    .accounts.flatMap(personasOf)
    .flatMap((persona) => {
      const { cloud } = persona.account;
      return persona.keys.map((held) => ({
        ...held,
        persona,
        value: `${cloud}/${held.id}`,
        label: `${held.id} · ${CLOUDS[cloud].label}`,
      }));
    });
  const chosen = keys.find(({ value }) => value === key) ?? keys.find(({ persona }) => persona.id === as) ?? keys[0];
  return { keys, chosen };
}
