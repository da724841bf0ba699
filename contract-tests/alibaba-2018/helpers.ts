import { ALIBABA } from "../support/world.ts";

export const DomainName = "www.example.com";

export const OTHER = { id: "1000000000000002", keys: [{ id: "other-root", secret: "other-root-secret" }] };

/** A seed whose first account has these members. */
export const seedWith = (members, ...others) => ({ alibaba: [{ ...ALIBABA, ...members }, ...others] });

export async function detailOf(client, name = DomainName) {
  return (await client.DescribeCdnDomainDetail({ DomainName: name })).GetDomainDetailModel;
}

export async function namesOf(client, filters = {}) {
  return (await client.DescribeUserDomains(filters)).Domains.PageData.map((domain) => domain.DomainName);
}

/** A domain's rules, each with its arguments as an object. */
export async function rulesOf(client, filters = {}) {
  const { DomainConfigs } = await client.DescribeCdnDomainConfigs({ DomainName, ...filters });
  return DomainConfigs.DomainConfig.map(({ FunctionArgs, ...rule }) => ({
    ...rule,
    args: Object.fromEntries(FunctionArgs.FunctionArg.map(({ ArgName, ArgValue }) => [ArgName, ArgValue])),
  }));
}

/** Stops the sandbox's clock, at a given time or where it is. */
export async function freeze(world, set) {
  await world.control("POST", "clock", { frozen: true });
  if (set) await world.control("POST", "clock", { set });
}

/** The warnings of the latest call. */
export async function lastWarnings(world) {
  return (await world.lastCall()).warnings;
}
