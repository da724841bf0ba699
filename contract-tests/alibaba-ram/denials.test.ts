import assert from "node:assert/strict";
import { servicesOf } from "../../core/authorization/services.ts";
import { loadApis } from "../../server/calls/routing.ts";
import { ACTION_SERVICES } from "../buckets/support.ts";
import { cdn2018, pop, refusedWith, SOURCES } from "../support/alibaba.ts";
import { ALIBABA, refused, user, useWorld } from "../support/world.ts";
import { allow, deny, policy, RAM, ram, reasonOf, STS, seedWith } from "./support.ts";

const APIS = {
  "alibaba-2014": { version: "2014-11-11", code: "Forbidden" },
  "alibaba-2018": { version: "2018-05-10", code: "Forbidden.RAM" },
  "alibaba-ram": { version: RAM, code: "NoPermission" },
  "alibaba-resource-manager": { version: "2020-03-31", code: "NoPermission" },
  "alibaba-dcdn": { version: "2018-01-15", code: "Forbidden.RAM" },
  "alibaba-cms": { version: "2019-01-01", code: "Forbidden.RAM" },
  "alibaba-cms-2018": { version: "2018-03-08", code: "Forbidden.RAM" },
  "alibaba-sts": { version: STS, code: "NoPermission" },
  "alibaba-cas": { version: "2020-04-07", code: "NoPermission" },
};

const NEED_NO_GRANT = ["alibaba-sts GetCallerIdentity"];

/** Text that an action must read to know its resource, by the parameter's name. */
const SAMPLES = [
  [/^(DomainNames?|ResourceId)$/, "www.example.com"],
  [/^ObjectPath$/, "http://www.example.com/a"],
  [/^RoleArn$/, `acs:ram::${ALIBABA.id}:role/any`],
  [/^ResourceNames$/, '["any"]'],
  [/^Tag$/, '[{"Key":"a"}]'],
  [/^Sources$/, SOURCES],
  [/Time$/, "2024-01-01T00:00:00Z"],
];

/** The flattened parameters of the least that a schema accepts. */
function minimal(schema, path = [], name = "") {
  const { type, properties, required = [], items, anyOf } = schema;
  if (anyOf) return minimal(anyOf[0], path, name);
  if (type === "object") return required.flatMap((member) => minimal(properties[member], [...path, member], member));
  if (type === "array") return minimal(items, [...path, 1], name);
  const plain = { integer: schema.minimum ?? 1, number: schema.minimum ?? 1, boolean: true }[type];
  const sample = SAMPLES.find(([pattern]) => pattern.test(name))?.[1] ?? "x".repeat(schema.minLength ?? 1);
  return [[path.join("."), schema.const ?? schema.enum?.[0] ?? plain ?? sample]];
}

describe("Alibaba RAM: denials", () => {
  const world = useWorld(seedWith({ users: [user("nobody", { id: "200000000000000001" })] }));

  it("refuses a user without a grant every action of every API, but for a named few", async () => {
    const exceptions = [];
    for (const api of await loadApis(servicesOf(ACTION_SERVICES, "alibaba"))) {
      const { version, code } = APIS[api.id] ?? { version: api.versions[0], code: "NoPermission" };
      const call = pop(world, version, "nobody");
      for (const { name, input } of api.actions.values()) {
        const outcome = await call(name, Object.fromEntries(minimal(input))).catch((error) => error);
        if (outcome.code !== code) exceptions.push(`${api.id} ${name}${outcome.code ? ` ${outcome.code}` : ""}`);
      }
    }
    assert.deepEqual(exceptions, NEED_NO_GRANT);
  });

  it("names the action and role/* when RAM itself refuses, as the cloud was seen to", async () => {
    const creating = ram(world, "nobody")("CreateRole", { RoleName: "r", AssumeRolePolicyDocument: "{}" });
    const message = `You are not authorized to do this action. Resource: acs:ram:*:${ALIBABA.id}:role/* Action: ram:CreateRole`;
    const error = await refusedWith(creating, 403, "NoPermission", message);
    assert.equal(error.data.HostId, world.host);
    assert.match(error.data.Recommend, /product=Ram/);
  });

  it("answers Forbidden.RAM with its details when CDN refuses, as the gateway was seen to", async () => {
    const message = "User not authorized to operate on the specified resource, or this API doesn't support RAM.";
    const error = await refusedWith(cdn2018(world, "nobody").DescribeUserDomains(), 403, "Forbidden.RAM", message);
    const { EncodedDiagnosticMessage, ...detail } = error.accessDeniedDetail;
    assert.deepEqual(detail, {
      AuthAction: "cdn:DescribeUserDomains",
      AuthPrincipalType: "SubUser",
      AuthPrincipalOwnerId: ALIBABA.id,
      AuthPrincipalDisplayName: "200000000000000001",
      NoPermissionType: "ImplicitDeny",
      PolicyType: "AccountLevelIdentityBasedPolicy",
    });
    assert.equal(
      atob(EncodedDiagnosticMessage),
      `no policy allows cdn:DescribeUserDomains on acs:cdn:*:${ALIBABA.id}:domain/*`,
    );
    assert.equal(
      error.data.Recommend,
      `https://api.aliyun.com/troubleshoot?q=Forbidden.RAM&product=Cdn&requestId=${error.data.RequestId}`,
    );
  });

  it("lets a group's deny beat the user's allow, and says which statement did", async () => {
    const groups = [{ name: "interns", policies: [policy(allow("cdn:*"), deny("ram:Delete*"))] }];
    await world.open(
      seedWith({ groups, users: [user("ci", { presets: ["AdministratorAccess"], groups: ["interns"] })] }),
    );
    await ram(world, "ci")("CreateUser", { UserName: "new" });
    const error = await refused(ram(world, "ci")("DeleteUser", { UserName: "new" }), "NoPermission");
    assert.equal(error.data.AccessDeniedDetail.NoPermissionType, "ExplicitDeny");
    assert.match(reasonOf(error), /is denied by statement 2 of policy "interns-1" \(group interns\)$/);
    await ram(world)("GetUser", { UserName: "new" });
  });

  it("needs a grant on both the holder and the policy to attach one", async () => {
    const resources = ["acs:ram:*:*:user/dev-*", "acs:ram:*:system:policy/AliyunCDN*"];
    const users = [user("lead", { policies: [policy(allow("ram:*", resources))] }), user("dev-1")];
    await world.open(seedWith({ users, policies: [{ name: "AliyunCDNMine", document: policy(allow("*")) }] }));
    const call = (action, UserName, PolicyName) =>
      ram(world, "lead")(action, { UserName, PolicyName, PolicyType: "System" });
    await call("AttachPolicyToUser", "dev-1", "AliyunCDNFullAccess");
    await refused(call("AttachPolicyToUser", "dev-1", "AdministratorAccess"), "NoPermission", /system:policy\/Admin/);
    await refused(call("AttachPolicyToUser", "lead", "AliyunCDNFullAccess"), "NoPermission", /user\/lead/);
    // DeletePolicy takes no PolicyType, so sending one must not borrow the grant on system policies.
    await refused(call("DeletePolicy", "lead", "AliyunCDNMine"), "NoPermission");
  });

  it("judges conditions by the real call and the emulator's clock", async () => {
    const tomorrow = new Date(Date.now() + 86_400_000).toISOString();
    const statements = [
      allow("ram:ListUsers", "*", { Condition: { DateLessThan: { "acs:CurrentTime": tomorrow } } }),
      allow("ram:ListGroups", "*", { Condition: { IpAddress: { "acs:SourceIp": "203.0.113.0/24" } } }),
      allow("ram:ListRoles", "*", {
        Condition: { Bool: { "acs:SecureTransport": String(world.url.startsWith("https")) } },
      }),
    ];
    await world.open(seedWith({ users: [user("ci", { policies: [policy(...statements)] })] }));
    const call = ram(world, "ci");
    await call("ListUsers");
    await call("ListRoles");
    assert.match(reasonOf(await refused(call("ListGroups"), "NoPermission")), /needs IpAddress on acs:SourceIp/);
    await world.advance("25h");
    await refused(call("ListUsers"), "NoPermission");
  });
});
