import { isDeepStrictEqual } from "node:util";
import { listAccounts } from "../../core/accounts.ts";
import type { Cloud } from "../../core/cloud.ts";
import { Refusal } from "../../core/refusal.ts";
import type { Sandbox } from "../../core/sandbox.ts";
import { parseJson } from "../../core/schema/json.ts";
import { isRecord } from "../../core/schema/schema.ts";
import { readInput } from "../../core/schema/validate.ts";
import { SERVICES } from "../../handlers/services.ts";
import { ApiError } from "../../handlers/shared/errors.ts";
import { contextOf } from "../calls/perform.ts";
import { findRoute, loadApis } from "../calls/routing.ts";
import { operatorRequest } from "../control/operations.ts";
import { isBlank, recordOf, recordsOf, type Sent, type SentAccount } from "./account.ts";
import { readAlibaba } from "./alibaba/read.ts";
import { tagsIn } from "./domains.ts";
import { type Read, serviceOfRead } from "./reads.ts";
import { Replies } from "./replies.ts";
import { isStandIn, StandIns } from "./stand-ins.ts";
import { readTencent } from "./tencent/read.ts";

export const READERS = { tencent: readTencent, alibaba: readAlibaba };

export interface Difference {
  cloud: Cloud;
  /** The domain, policy or identity. Only this and the two values are the user's. */
  of: string;
  /** In the cloud's names, without indexes. */
  member: string;
  sent: unknown;
  read: unknown;
}

/** A seed is loaded at another time, and makes up some ids and what describes a stand-in. */
const EXPECTED =
  /^domain\.(CreateTime|UpdateTime|GmtCreated|GmtModified|DomainId|Product)$|\.(ClientCertInfo|OriginCertInfo)\b|\.CertInfo\.(Certificate|PrivateKey)$/;

function localRead(sandbox: Sandbox, cloud: Cloud): Read {
  const [account] = listAccounts(sandbox.store, cloud);
  return async (action, parameters = {}) => {
    const { host, version } = serviceOfRead(cloud, action);
    const apis = await loadApis(SERVICES.filter((one) => one.hosts.includes(host) && one.versions.includes(version)));
    // The wire would make a list of these.
    const ids = Object.entries(parameters).flatMap(([name, value]) => (name.startsWith("ResourceId.") ? value : []));
    const sent = ids.length > 0 ? { ResourceType: parameters.ResourceType, ResourceId: ids } : parameters;
    try {
      const route = findRoute(apis, { action, version });
      const call = account && contextOf(sandbox, { account }, route, operatorRequest({}, "127.0.0.1"));
      return call && JSON.parse(JSON.stringify(route.action.run(readInput(sent, route.action.input), call)));
    } catch (error) {
      if (error instanceof Refusal || error instanceof ApiError) return undefined;
      throw error;
    }
  };
}

type Found = Pick<Difference, "member" | "sent" | "read">;

/** A member that the cloud did not send is not compared: a saved reply may be a brief one. */
function* compare(sent: unknown, read: unknown, member: string): Generator<Found> {
  if (sent === undefined || EXPECTED.test(member) || (isBlank(sent) && isBlank(read))) return;
  if (isRecord(sent) && isRecord(read)) {
    for (const [name, value] of Object.entries(sent)) yield* compare(value, read[name], `${member}.${name}`);
  } else if (Array.isArray(sent) && Array.isArray(read) && sent.length === read.length) {
    for (const [index, item] of sent.entries()) yield* compare(item, read[index], member);
  } else if (!isDeepStrictEqual(sent, read) && !(typeof sent === "string" && isStandIn(sent) && !isBlank(read))) {
    yield { member, sent, read };
  }
}

/** For values whose keys are the user's own words, and so must not become part of a member's name. */
function* whole(sent: unknown, read: unknown, member: string): Generator<Found> {
  if (!isDeepStrictEqual(sent, read) && !(isBlank(sent) && isBlank(read))) yield { member, sent, read };
}

function* compareDomain({ Functions, Tag, ...sent }: Sent, read: Sent): Generator<Found> {
  yield* compare(sent, read, "domain");
  yield* whole(tagsIn({ Tag }), tagsIn(read), "domain.Tag");
  const rules = recordsOf(read.Functions);
  for (const { name, id, args, parent } of recordsOf(Functions)) {
    const alike = rules.filter((rule) => rule.name === name);
    const twin = alike.find((rule) => (id ? rule.id === id : isDeepStrictEqual(rule.args, args))) ?? alike[0];
    // One without an id comes from API 2014-11-11, which shows fewer arguments.
    const added = id ? Object.keys(recordOf(twin?.args)).map((argument) => [argument, null]) : [];
    yield* compare({ ...Object.fromEntries(added), ...recordOf(args) }, twin?.args, `function.${name}`);
    yield* whole(parent, twin?.parent, `function.${name}.ParentId`);
  }
}

function* compareAccount(sent: SentAccount, read: SentAccount): Generator<Found & { of: string }> {
  const about = (of: string, found: Iterable<Found>) => Array.from(found, (one) => ({ of, ...one }));
  const documentOf = (text: unknown) => parseJson(String(text));
  for (const [name, domain] of sent.domains) {
    const twin = read.domains.get(name);
    yield* about(name, twin ? compareDomain(domain, twin) : whole(name, undefined, "domain"));
  }
  for (const { name, document } of sent.policies) {
    yield* about(
      name,
      whole(
        documentOf(document),
        documentOf(read.policies.find((one) => one.name === name)?.document),
        "policy.document",
      ),
    );
  }
  for (const [name, document] of sent.presets) {
    const ours = read.presets.get(name) ?? read.policies.find((one) => one.name === name)?.document;
    // One that cdnsim does not know has been warned of.
    if (!ours?.includes('"other:*"'))
      yield* about(name, whole(documentOf(document), documentOf(ours), `preset.${name}`));
  }
  for (const { kind, name, members, groups, presets, policies } of sent.holders) {
    const twin = read.holders.find((one) => one.kind === kind && one.name === name);
    const { trust, tags, ...plain } = members;
    yield* about(name, [
      ...compare(plain, twin?.members, kind),
      ...whole(documentOf(trust), documentOf(twin?.members.trust), `${kind}.trust`),
      ...whole(tags, twin?.members.tags, `${kind}.tags`),
      ...whole(groups.toSorted(), twin?.groups.toSorted(), `${kind}.groups`),
      ...whole(
        [...presets, ...policies].sort(),
        twin && [...twin.presets, ...twin.policies].sort(),
        `${kind}.policies`,
      ),
    ]);
  }
}

/** Reads the loaded seed as the cloud was read, and gives each member that is not as the cloud sent it. */
export async function readBack(
  sandbox: Sandbox,
  accounts: readonly SentAccount[],
  standIns: StandIns,
): Promise<Difference[]> {
  const replies = new Replies(new StandIns());
  for (const { cloud } of accounts) await READERS[cloud]({ read: localRead(sandbox, cloud), replies, progress() {} });
  replies.accounts();
  const found = accounts.flatMap((sent) =>
    Array.from(compareAccount(sent, replies[sent.cloud]), (one) => ({ cloud: sent.cloud, ...one })),
  );
  return standIns.sweep(found).filter(({ sent, read }) => !isDeepStrictEqual(sent, read));
}
