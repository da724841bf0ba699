import type { Caller } from "../identity/caller.ts";
import { entry } from "../maps.ts";
import { SECOND } from "../time.ts";
import type { Access, Authority, Decision, Resource } from "./access.ts";

const MOST_DECISIONS = 1000;
const LONGEST_QUESTION = 1000;

/** Gives the same decision to the same question. Callers must not alter it. */
class RememberedAccess implements Access {
  readonly #access: Access;
  readonly #decisions = new Map<string, Decision>();
  #list: Pick<Access, "permits" | "projects"> | undefined;

  constructor(access: Access) {
    this.#access = access;
  }

  get permits(): Access["permits"] {
    return this.#forLists().permits;
  }

  get projects(): Access["projects"] {
    return this.#forLists().projects;
  }

  decide(resources: readonly Resource[]): Decision {
    const question = JSON.stringify(resources);
    const known = this.#decisions.get(question);
    if (known) return known;
    const decision = this.#access.decide(resources);
    // A refusal or a warning can quote more of the state than identities and domains.
    const isPlain = !decision.denial && !decision.warnings?.length;
    const hasRoom = question.length <= LONGEST_QUESTION && this.#decisions.size < MOST_DECISIONS;
    if (isPlain && hasRoom) this.#decisions.set(question, decision);
    return decision;
  }

  #forLists() {
    this.#list ??= { permits: this.#access.permits, projects: this.#access.projects };
    return this.#list;
  }
}

interface Recent {
  second: number;
  byAttempt: Map<string, Access>;
}

/**
 * For an authority that reads only identities, domains and the time. Its answers hold until a domain is written, until
 * an identity is, which makes every `Caller` anew, or until the next second, since conditions can test the time.
 */
export function remembering(authority: Authority): Authority {
  return (scope, attempt) => {
    const { caller, api, prefix, action, sourceIp, secure } = attempt;
    const byCaller = scope.store.cached("domains", "decisions", () => new WeakMap<Caller, Recent>());
    const second = Math.floor(scope.now / SECOND);
    let recent = byCaller.get(caller);
    if (recent?.second !== second) {
      recent = { second, byAttempt: new Map() };
      byCaller.set(caller, recent);
    }
    const key = `${api} ${prefix}:${action} ${sourceIp} ${secure}`;
    return entry(recent.byAttempt, key, () => new RememberedAccess(authority(scope, attempt)));
  };
}
