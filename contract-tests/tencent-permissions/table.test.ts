import assert from "node:assert/strict";
import { api2 } from "../support/tencent.ts";
import { user, useWorld } from "../support/world.ts";
import { declaredActions, isDenial, minimalInput } from "./declared.ts";
import { ROWS } from "./rows.ts";
import { account, allow, holding, NO_GRANT, NOT_THIS_DOMAIN, on, sets } from "./support.ts";

const SIDES = { inside: 1001, outside: 1002 };
const SETS = [
  "statistics",
  "domain-info",
  "logs",
  "add-domain",
  "online-offline",
  "delete-domain",
  "configure",
  "purge",
  "service-query",
];

const isRead = ({ name }) => /^(Describe|List|Get|Search)/.test(name);
const onInsideDomains = holding(allow("*", on("*.inside.example.com")));

/** `everywhere` and `inside` say which rows a principal holds: across the account, or on the inside domains. */
const PRINCIPALS = {
  creator: { key: "tencent-root", everywhere: () => true },
  "super administrator": { grants: { presets: ["AdministratorAccess"] }, everywhere: () => true },
  "resource administrator": { grants: { presets: ["QCloudResourceFullAccess"] }, everywhere: () => true },
  "finance administrator": { grants: { presets: ["QCloudFinanceFullAccess"] } },
  QcloudCDNFullAccess: { grants: { presets: ["QcloudCDNFullAccess"] }, everywhere: () => true },
  QcloudCDNReadOnlyAccess: { grants: { presets: ["QcloudCDNReadOnlyAccess"] }, everywhere: isRead },
  ReadOnlyAccess: { grants: { presets: ["ReadOnlyAccess"] }, everywhere: isRead },
  "project administrator": { grants: { projectAdmin: [1001] }, inside: () => true },
  "domain statement, classic": { grants: onInsideDomains, inside: ({ since }) => since === "classic" },
  "domain statement, current": {
    grants: onInsideDomains,
    domainPolicies: "current",
    inside: ({ since }) => since !== undefined,
  },
  ...Object.fromEntries(
    SETS.map((name) => [
      `feature set ${name}`,
      { grants: sets([name]), inside: ({ set }) => set === name || set === "any" },
    ]),
  ),
  "user with no grant": {},
};

function expected({ key, grants, everywhere, inside }, row, side) {
  const { on = "domain", isApi2 } = row;
  const noGrant = isApi2 ? 4101 : NO_GRANT;
  if (on === "creator") return key ? "allowed" : NO_GRANT;
  if (on === "key" || everywhere?.(row)) return "allowed";
  if (on === "admin") return 4103;
  if (on === "service" || !inside?.(row)) return noGrant;
  if (on === "list" || side === "inside") return "allowed";
  if (isApi2) return 4102;
  // AddCdnDomain does not publish the code for a project.
  return row.plain || (on === "new-domain" && !grants.policies) ? NO_GRANT : NOT_THIS_DOMAIN;
}

const domainOf = (name, { uses }, side) => `${uses ? name.toLowerCase() : "shared"}.${side}.example.com`;

const domains = Object.entries(SIDES).flatMap(([side, project]) =>
  [["shared", {}], ...Object.entries(ROWS).filter(([, { uses }]) => uses)].map(([name, row]) => ({
    name: domainOf(name, row, side),
    project,
    area: "global",
    status: row.uses,
  })),
);

describe("Tencent permissions: each principal against each action, inside and outside its project", () => {
  const world = useWorld();

  for (const [title, principal] of Object.entries(PRINCIPALS)) {
    it(title, async () => {
      const { key = "caller", grants, domainPolicies } = principal;
      await world.open(account({ domains, domainPolicies, users: [user("caller", grants)] }));
      const { hosts } = (await api2(world)("DescribeCdnHosts")).data;
      const actions = await declaredActions();

      const [seen, wanted] = [{}, {}];
      for (const [name, row] of Object.entries(ROWS)) {
        const action = actions.find((candidate) => candidate.name === name);
        assert.ok(action, `${name} is not declared`);
        const hasSides = !row.on || row.on === "new-domain" || row.on === "admin";
        for (const side of hasSides ? Object.keys(SIDES) : ["inside"]) {
          const { host, id } = hosts.find(({ host }) => host === domainOf(name, row, side));
          const input = row.input?.({ name: host, id, project: SIDES[side] }) ?? minimalInput(action.schema);
          const failure = ({ code, message }) => (isDenial(code) ? code : row.input ? `${code} ${message}` : "allowed");
          seen[`${name} ${side}`] = await action.call(world, key, input).then(() => "allowed", failure);
          wanted[`${name} ${side}`] = expected(principal, { ...row, ...action }, side);
        }
      }
      assert.deepEqual(seen, wanted);
    });
  }
});

describe("Tencent permissions: the table", () => {
  it("has a row for every CDN action", async () => {
    const names = (await declaredActions()).filter(({ prefix }) => prefix === "cdn").map(({ name }) => name);
    assert.deepEqual(Object.keys(ROWS).sort(), names.sort());
  });
});
