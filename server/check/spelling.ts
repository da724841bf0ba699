import { distance } from "fastest-levenshtein";
import type { Cloud } from "../../core/cloud.ts";
import { canonicalName, wildcardsAbove } from "../../core/domains/names.ts";
import { distinct } from "../../core/lists.ts";
import { retype } from "../../core/lookalikes.ts";
import { didYouMean } from "../../core/spelling.ts";
import { UsageError } from "../../core/usage-error.ts";
import { domainOf, type Expectation, nameIn } from "./expectations.ts";
import { writtenIn } from "./grants.ts";
import type { Holding } from "./policies.ts";

// A policy refuses whatever it does not name, so an expected refusal of a misspelt name would hold for ever.

/** Shorter words that are one letter apart are often both meant, as `api` and `app` are. */
const SHORTEST_EDITED = 5;

/** Without numbers, since `img2` is no misspelling of `img1`. */
const wordsOf = (text: string): string[] => text.toLowerCase().match(/[a-z]+/g) ?? [];

const domainIn = (resource: string) => /:domain\/(.+)$/.exec(resource)?.[1];

/** The end of a domain counts as a word too, since `con` alone is too short to judge. */
function wordsOfDomain(name: string): string[] {
  const [last, before = ""] = wordsOf(name).reverse();
  return [...wordsOf(name), ...(before.length >= SHORTEST_EDITED ? [`${before}.${last}`] : [])];
}

const undoubled = (text: string) => text.replace(/(.)\1+/g, "$1");

function isTypoOf(typed: string, word: string): boolean {
  const edits = distance(typed, word);
  if (edits > 2 || word.length < 3) return false;
  if (edits === 1) return word.length >= SHORTEST_EDITED || undoubled(typed) === undoubled(word);
  return [...word].some((letter, at) => typed === word.slice(0, at) + word[at + 1] + letter + word.slice(at + 2));
}

/** A COS bucket's short name without its AppId is no bucket's. */
function appIdDoubt(resource: string): string[] {
  const bucket = /^(?:cos:\/\/)?([a-z0-9-]+)(?:\/|$)/.exec(resource)?.[1];
  return bucket && !/-\d+$/.test(bucket) ? [`a COS bucket's name ends in its AppId, as in ${bucket}-1250000000`] : [];
}

/** Tells the names in expectations that are misspelt, by the policies' words and by the names that the user knows. */
export class Spelling {
  readonly #cloud: Cloud;
  readonly #knownDomains: string[];
  readonly #namedDomains: string[];
  readonly #words: Record<"domains" | "resources" | "actions" | "conditions", string[]>;

  constructor({ cloud, policies }: Holding, known: readonly string[]) {
    const statements = policies.flatMap((policy) => policy.statements);
    const resources = statements.flatMap(({ resources: { any, except = [] } }) => [...any, ...except]);
    const conditions = statements.flatMap((one) => one.conditions.flatMap(({ key, values }) => [key, ...values]));
    const actions = statements.flatMap((one) => writtenIn(one, "action"));
    const vocabulary = (texts: string[], split = wordsOf) => distinct([...texts, ...known].flatMap(split));
    this.#cloud = cloud;
    this.#knownDomains = known.flatMap((resource) => domainOf({ resource }));
    this.#namedDomains = resources.flatMap((name) => domainIn(name) ?? []).map(canonicalName);
    this.#words = {
      domains: vocabulary(this.#namedDomains, wordsOfDomain),
      resources: vocabulary(resources.filter((name) => !domainIn(name))),
      actions: vocabulary(actions),
      conditions: vocabulary(conditions),
    };
  }

  /** Refuses a call that nobody could make. `service` is the action's prefix in policies. */
  check({ resource = "*" }: Expectation, service: string): void {
    if (service === "cdn") this.#checkDomain(resource);
    else if (resource.startsWith(this.#cloud === "tencent" ? "acs:" : "qcs:")) {
      throw new UsageError(`${resource} is a resource of the other cloud.`);
    }
  }

  /** Warnings of the words that nearly are the policies'. `isForeign` is for an action that cdnsim has no list for. */
  doubts({ action, resource = "", tags = [] }: Expectation, service: string, isForeign: boolean): string[] {
    const { domains, resources, actions, conditions } = this.#words;
    const [domain = ""] = domainOf({ resource });
    const parts: [words: string[], vocabulary: string[]][] = [
      service === "cdn" ? [wordsOfDomain(domain), domains] : [wordsOf(resource), resources],
      [isForeign ? wordsOf(action) : [], actions],
      [tags.flatMap(({ key, value }) => wordsOf(`${key} ${value}`)), conditions],
    ];
    const typos = parts.flatMap(([words, vocabulary]) => {
      const [doubt] = words.flatMap((typed) => {
        const meant = !vocabulary.includes(typed) && vocabulary.find((word) => isTypoOf(typed, word));
        return meant ? `"${typed}" may be a misspelling of "${meant}"; if it is meant, give the name in --known` : [];
      });
      return doubt ?? [];
    });
    return service === "cos" ? [...typos, ...appIdDoubt(resource)] : typos;
  }

  /** Whether nothing says that this domain is spelt right. */
  isUnchecked(domain: string): boolean {
    return this.#knownDomains.length === 0 && !this.#namedDomains.includes(domain);
  }

  #checkDomain(resource: string): void {
    const name = nameIn(resource);
    // Anything else, such as a project, is read with the question.
    if (!name.includes(".") || /[/:]/.test(name)) return;
    if (!/^[\p{L}\p{N}_*?-]+(\.[\p{L}\p{N}_*?-]+)+$/u.test(name)) {
      throw new UsageError(`${name} is not a domain's name${retype(name)}.`);
    }
    const known = this.#knownDomains;
    if (known.length === 0 || [name, ...wildcardsAbove(name)].some((one) => known.includes(one))) return;
    throw new UsageError(`${name} is none of the domains in --known${didYouMean(name, known)}`);
  }
}
