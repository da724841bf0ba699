import { Type } from "@sinclair/typebox";
import { allDomains } from "../../../domains/repository.ts";
import { eachOf, Mistake } from "../../../seeding/mistake.ts";
import { mapping, Name, optionalList } from "../../../seeding/schema-parts.ts";
import { storedKind } from "../../../store/kinds.ts";
import { Records } from "../../../store/records.ts";
import { requireAlibabaDomain } from "../domain.ts";
import { shownName } from "../names.ts";

/** A custom log format. Alibaba sets one up on request, so only a seed makes one. */
export interface LogConfig {
  id: string;
  tag: string;
  /** The format, as in `$time_iso8601_$request_method`. */
  remark: string;
  sample: string;
  /** By id: a name that is deleted and added again starts without one. */
  domains: number[];
}

export const logConfigs = new Records<LogConfig>("alibaba-log-config");

const Text = Type.Optional(Type.String({ maxLength: 4096 }));
const ConfigSeed = mapping({ id: Name, tag: Text, remark: Text, sample: Text, domains: optionalList(Name) });

export const logConfigKind = storedKind({
  in: logConfigs,
  times: {},
  seed: {
    members: { logConfigs: optionalList(ConfigSeed, "Custom log formats, and the domains that have each") },
    load(scope, seed) {
      const taken = new Set<number>();
      eachOf("logConfigs", seed.logConfigs, ({ id, tag = "", remark = "", sample = "", domains: names }) => {
        if (logConfigs.get(scope, id)) throw new Mistake(`the log configuration id ${id} is used twice`);
        const domains: number[] = [];
        eachOf("domains", names, (name) => {
          const domain = requireAlibabaDomain(scope, shownName(name));
          if (taken.has(domain.id)) throw new Mistake(`${name} already has a log configuration`);
          taken.add(domain.id);
          domains.push(domain.id);
        });
        logConfigs.put(scope, id, { id, tag, remark, sample, domains });
      });
    },
    export(scope) {
      const configs = logConfigs.all(scope);
      if (configs.length === 0) return {};
      const names = new Map(allDomains(scope).map(({ id, name }) => [id, shownName(name)]));
      const named = (ids: number[]) => ids.flatMap((id) => names.get(id) ?? []);
      return { logConfigs: configs.map((config) => ({ ...config, domains: named(config.domains) })) };
    },
  },
  references: { domains: "domains" },
});
