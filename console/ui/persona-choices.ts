import type { Persona } from "../api/personas.ts";
import type { AccountInfo } from "../api/types.d.ts";
import { CLOUDS } from "../clouds/index.ts";
import type { ChoiceGroup } from "./fields.tsx";

export const accountLabel = ({ cloud, id }: AccountInfo) => `${CLOUDS[cloud].label} ${id}`;

/** Those of the chosen one's cloud, by account. */
export function personaChoices(all: Persona[], chosen: Persona | undefined): ChoiceGroup[] {
  const personas = all.filter(({ account }) => account.cloud === (chosen?.account.cloud ?? account.cloud));
  return [...new Set(personas.map(({ account }) => account))].map((account) => ({
    label: accountLabel(account),
    choices: personas
      .filter((persona) => persona.account === account)
      .map(({ id, name, kind }) => ({ value: id, label: `${name} · ${CLOUDS[account.cloud].terms[kind]}` })),
  }));
}
