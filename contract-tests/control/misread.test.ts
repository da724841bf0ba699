import assert from "node:assert/strict";
import { deny, policy, ram, sts as ramSts } from "../alibaba-ram/support.ts";
import { cam, cdn, sts } from "../support/tencent.ts";
import { ALIBABA, refused, TENCENT, user, useWorld } from "../support/world.ts";

const assuming = policy({ Effect: "Allow", Action: "sts:AssumeRole", Resource: "*" });
const seed = {
  tencent: [{ ...TENCENT, domains: [{ name: "a.example.com" }] }],
  alibaba: [{ ...ALIBABA, users: [user("ci", { policies: [assuming] })], roles: [{ name: "r" }] }],
};

describe("a policy that was typed with a Chinese input method", () => {
  const world = useWorld(seed);
  const warned = async () => (await world.control("GET", "calls?limit=1")).calls[0].warnings.join("\n");
  const both = (prefix) => `${prefix}domain/a.example.com，${prefix}domain/b.example.com`;
  const ofCam = (action = "*") =>
    JSON.stringify({ version: "2.0", statement: [{ effect: "deny", action, resource: [both("qcs::cdn:::")] }] });
  const ofRam = JSON.stringify(policy(deny("*", [both("acs:cdn:*:*:")])));
  const ADVICE = /one resource.*type "," in place of "，" \(U\+FF0C\) \(at statement.0.resource.0\)/i;

  it("passes with a warning where the grammar passes it, and its export loads back", async () => {
    const RoleArn = `acs:ram::${ALIBABA.id}:role/r`;
    const { PolicyId } = await cam(world).CreatePolicy({ PolicyName: "p", PolicyDocument: ofCam() });
    assert.match(await warned(), ADVICE);
    for (const call of [
      () => cam(world).UpdatePolicy({ PolicyId, PolicyDocument: ofCam("cdn:*") }),
      () => sts(world).GetFederationToken({ Name: "guest", Policy: encodeURIComponent(ofCam()) }),
      () => ram(world)("CreatePolicy", { PolicyName: "p", PolicyDocument: ofRam }),
      () => ram(world)("CreatePolicyVersion", { PolicyName: "p", PolicyDocument: ofRam }),
      () => ramSts(world, "ci")("AssumeRole", { RoleArn, RoleSessionName: "session", Policy: ofRam }),
    ]) {
      await call();
      assert.match(await warned(), ADVICE);
    }
    const exported = await world.control("GET", "export");
    const { warnings } = await world.control("POST", "seed", exported);
    assert.deepEqual(
      warnings.map((warning) => warning.split(": ")[1]),
      ["tencent[0].policies[0]", "alibaba[0].policies[1]"],
    );
    const policiesOf = ({ tencent, alibaba }) => [tencent[0].policies, alibaba[0].policies];
    assert.deepEqual(policiesOf(await world.control("GET", "export")), policiesOf(exported));
  });

  it("is refused where the grammar refuses it, with the character to use", async () => {
    const create = (PolicyDocument) => cam(world).CreatePolicy({ PolicyName: "p", PolicyDocument });
    await refused(create(ofCam("cdn：*")), "InvalidParameter.ActionError", /type ":" in place of "："/);
    await refused(create(ofCam().replace(",", "，")), "InvalidParameter.PolicyDocumentError", /column 17 .*type ","/);
    const PolicyDocument = ofRam.replace(":", "：");
    await refused(
      ram(world)("CreatePolicy", { PolicyName: "p", PolicyDocument }),
      "MalformedPolicyDocument",
      /U\+FF1A/,
    );
  });

  it("is not asked about a mistyped resource", async () => {
    const question = { key: "tencent-root", action: "PurgeUrlsCache" };
    const ask = (resource) => world.control("POST", "authorize", { ...question, resource });
    await refused(ask("a.example.com，b.example.com"), 400, /type "," in place of "，"/);
    await refused(ask("https://a。example.com/"), 400, /type "\." in place of "。"/);
    assert.equal((await ask("https://a.example.com/报告（一）.pdf")).allowed, true);
  });
});

describe("a filter of the journal", () => {
  const world = useWorld(seed);
  const list = async (query) => (await world.control("GET", `calls?${query}`)).calls;

  it("is refused if it can never match, with a suggestion", async () => {
    for (const [query, message] of [
      ["action=PurgeUrlCache", /did you mean "PurgeUrlsCache"/],
      ["action=cdn:PurgeUrlsCache", /did you mean "PurgeUrlsCache"/],
      ["action=PurgeUrlsCache&cloud=alibaba", /no such action in alibaba/],
      ["key=tencent-rot", /did you mean "tencent-root"/],
      ["code=ResourceNotFound.CdnHostNotExist", /did you mean "ResourceNotFound.CdnHostNotExists"/],
      ["code=CdnHostNotExists", /did you mean "ResourceNotFound.CdnHostNotExists"/],
      ["code=InternalError&outcome=ok", /has no code/],
      ["outcome=deneid", /did you mean "denied"/],
    ]) {
      await refused(list(query), 400, message);
    }
  });

  it("may ask for what is real and did not occur, or for what occurred and is not real", async () => {
    for (const query of [
      "action=PurgeUrlsCache",
      "action=CreateSAMLProvider",
      "key=ci",
      "code=ResourceNotFound.CdnHostNotExists",
      "code=FailedOperation.OneThatCdnsimNeverGives",
      "code=InvalidParameter.ResouceError",
      "code=InvalidTTL.Malformed",
      "code=4100",
    ]) {
      assert.deepEqual(await list(query), []);
    }
    await assert.rejects(cdn(world).request("PurgeUrlCache", {}));
    await assert.rejects(cdn(world, { id: "nobody", secret: "x" }).DescribeDomains({}));
    assert.equal((await list("action=PurgeUrlCache")).length, 1);
    if (world.sandboxId === "default") assert.equal((await list("key=nobody")).length, 1);
  });
});

describe("a seed's warnings and mistakes", () => {
  const world = useWorld("empty", { own: true });
  const doubtful = { tencent: [{ uin: "1", keys: [{ id: "k", secret: "“x”" }] }] };
  const WARNING = /^seed(:1)?: tencent\[0\].keys\[0\].secret: .*U\+201C/;

  it("reach the callers of POST seed, POST sandboxes and the library", async () => {
    assert.deepEqual(world.emulator.seedWarnings(), []);
    assert.match((await world.control("POST", "sandboxes", { seed: doubtful })).warnings.join(), WARNING);
    assert.match((await world.control("POST", "seed", doubtful)).warnings.join(), WARNING);
    const sandbox = await world.emulator.sandboxes.create({ seed: doubtful });
    assert.match(sandbox.seedWarnings().join(), WARNING);
    await sandbox.seed("empty");
    assert.deepEqual(sandbox.seedWarnings(), []);
    await sandbox.seed(doubtful);
    assert.match(sandbox.seedWarnings().join(), WARNING);
  });

  it("include a repeated key in the seed of POST sandboxes, whose numbers keep their digits", async () => {
    const post = (text) => world.control("POST", "sandboxes", `{"pace": "instant", "seed": ${text}}`);
    await refused(post('{"tencent": [],\n"tencent": []}'), 400, /^seed:2: the key "tencent" is there twice/);
    await refused(post('"demo", "seed": "empty"'), 400, /"seed" twice/);
    const { id } = await post('{"alibaba": [{"id": 12345678901234567891}]}');
    assert.equal((await world.control("GET", `sandboxes/${id}/export`)).alibaba[0].id, "12345678901234567891");
  });
});
