import type { Ranked } from "../clouds/cloud.ts";
import type { Unit } from "../lib/units.ts";

export function Bars({ rows, unit }: { rows: Ranked[]; unit: Unit }) {
  const most = Math.max(...rows.map(({ value }) => value), 1);
  return (
    <ol class="bars">
      {rows.map(({ name, value }) => (
        <li key={name} style={{ "--share": value / most }}>
          <span title={name}>{name}</span>
          <strong>{unit.format(value)}</strong>
        </li>
      ))}
    </ol>
  );
}
