import assert from "node:assert/strict";
import { RAM, ram, seedWith, v3 } from "../alibaba-ram/support.ts";
import { cdn2014, pop, refusedWith } from "../support/alibaba.ts";
import { rfc3986, send, signAcs3, signRpc } from "../support/signers.ts";
import { refused, user, useWorld } from "../support/world.ts";

const AWKWARD = `a b+c*d~e!'()&=%20/中文😀`;
const MINUTE = 60_000;

describe("Alibaba's wire: requests", () => {
  const world = useWorld(seedWith({ users: [user("admin", { presets: ["AdministratorAccess"] })] }));
  const signed = (sign, call = {}, key = world.key("alibaba-root")) =>
    sign(key, { host: world.host, version: RAM, action: "ListUsers", ...call });
  const outcome = async (request) => {
    const { status, code } = await send(world, request);
    return [status, code];
  };
  const OK = [200, undefined];

  it("reads awkward text from every place that the SDKs put it", async () => {
    const clients = [
      ram(world),
      pop(world, RAM, undefined, { method: "POST" }),
      pop(world, RAM, undefined, { method: "post" }),
      v3(world, RAM),
    ];
    for (const [index, call] of clients.entries()) {
      const { User } = await call("CreateUser", {
        UserName: `u${index}`,
        Comments: AWKWARD,
        Email: "",
        RegionId: "cn-hangzhou",
      });
      assert.equal(User.Comments, AWKWARD);
    }
  });

  it("joins the query and the body, wherever a V1 request is cut", async () => {
    for (let cut = 0; cut <= 11; cut++) {
      const request = signed(signRpc, { action: "CreateUser", parameters: { UserName: `u${cut}`, Comments: AWKWARD } });
      const pairs = request.body.split("&").reverse();
      const { json } = await send(world, {
        ...request,
        query: pairs.slice(0, cut).join("&"),
        body: pairs.slice(cut).join("&"),
      });
      assert.equal(json.User.Comments, AWKWARD);
    }
  });

  it("joins them under V3 too, and of a name in both takes the body's", async () => {
    const call = { action: "CreateUser", parameters: { UserName: "u", Comments: "query" }, form: { Comments: "body" } };
    const { User } = (await send(world, signed(signAcs3, call))).json;
    assert.deepEqual([User.UserName, User.Comments], ["u", "body"]);
  });

  it("takes aliyun-sdk's timestamps, which have milliseconds", async () => {
    assert.deepEqual((await cdn2014(world)("DescribeUserDomains")).Domains, { PageData: [] });
  });

  for (const [scheme, sign] of Object.entries({ V1: signRpc, V3: signAcs3 })) {
    it(`${scheme}: takes a time within 15 minutes either way, whatever the emulator's clock says`, async () => {
      await world.advance("30d");
      for (const minutes of [-16, -14, 14, 16]) {
        const expected = Math.abs(minutes) < 15 ? OK : [400, "InvalidTimeStamp.Expired"];
        assert.deepEqual(await outcome(signed(sign, { time: Date.now() + minutes * MINUTE })), expected);
      }
    });

    it(`${scheme}: refuses a key's used nonce, as the cloud was seen to, and runs nothing`, async () => {
      const create = (UserName, key) =>
        signed(sign, { action: "CreateUser", parameters: { UserName }, nonce: "once" }, key);
      // A request that fails its signature must not use the nonce up.
      await send(world, create("forged", { ...world.key("alibaba-root"), secret: "wrong" }));
      const first = create("first");
      assert.deepEqual(await outcome(first), OK);
      for (const again of [first, create("second")]) {
        const { status, json } = await send(world, again);
        assert.deepEqual(
          [status, json.Code, json.Message],
          [400, "SignatureNonceUsed", "Specified signature nonce was used already."],
        );
      }
      assert.deepEqual(await outcome(create("third", world.key("admin"))), OK);
      const { Users } = await ram(world)("ListUsers");
      assert.deepEqual(
        Users.User.map(({ UserName }) => UserName),
        ["admin", "first", "third"],
      );
    });

    it(`${scheme}: gives each fault of the gateway its code and status`, async () => {
      assert.deepEqual(await outcome(signed(sign, {}, { id: "unknown", secret: "s" })), [
        404,
        "InvalidAccessKeyId.NotFound",
      ]);
      for (const [call, ...expected] of [
        [{ action: "NoSuchAction" }, 404, "InvalidAction.NotFound"],
        [{ action: "constructor" }, 404, "InvalidAction.NotFound"],
        [{ action: "" }, 400, "MissingParameter"],
        [{ version: "2015-05-02" }, 400, "InvalidVersion"],
        [{ version: "__proto__" }, 400, "InvalidVersion"],
        [{ nonce: "" }, 400, "MissingSignatureNonce"],
        [{ method: "PUT" }, 400, "UnsupportedHTTPMethod"],
        [{ action: "GetUser" }, 400, "MissingParameter"],
        [{ parameters: { MaxItems: "ten" } }, 400, "InvalidMaxItems.Malformed"],
        [{ parameters: { "Marker.1": "x" } }, 400, "InvalidMarker.Malformed"],
        [{ parameters: { "Tag.99999999.Key": "x" } }, 400, "InvalidParameter"],
        [{ parameters: { "__proto__.MaxItems": "x" } }, 400, "InvalidParameter"],
        [{ parameters: { [`a${".a".repeat(100)}`]: "x" } }, 400, "InvalidParameter"],
      ]) {
        assert.deepEqual(await outcome(signed(sign, call)), expected, JSON.stringify(call));
      }
    });
  }

  it("refuses an incomplete signature or an unreadable time", async () => {
    for (const [parameters, code] of [
      [{ Timestamp: undefined }, "MissingTimestamp"],
      [{ Timestamp: "2024-01-01 00:00:00" }, "InvalidTimeStamp.Format"],
      [{ Timestamp: "2024-13-01T00:00:00Z" }, "InvalidTimeStamp.Format"],
      [{ AccessKeyId: undefined }, "MissingAccessKeyId"],
      [{ SignatureMethod: "HMAC-MD5" }, "IncompleteSignature"],
      [{ SignatureVersion: undefined }, "IncompleteSignature"],
    ]) {
      assert.deepEqual(await outcome(signed(signRpc, { parameters })), [400, code]);
    }
    const request = signed(signAcs3);
    const headers = { ...request.headers, authorization: "ACS3-HMAC-SHA256 nonsense" };
    assert.deepEqual(await outcome({ ...request, headers }), [400, "IncompleteSignature"]);
  });

  it("takes a V3 signature that leaves out the host, as the classic Java SDK's does, but not the action", async () => {
    const signing = (...headerOrder) => signed((key, call) => signAcs3(key, call, { headerOrder }));
    const rest = ["x-acs-content-sha256", "x-acs-date", "x-acs-signature-nonce", "x-acs-version"];
    assert.deepEqual(await outcome(signing("x-acs-action", ...rest)), OK);
    assert.deepEqual(await outcome(signing("host", ...rest)), [400, "IncompleteSignature"]);
  });

  it("ends a V1 mismatch with the string to sign after the only colon, as the cloud was seen to", async () => {
    const wrong = { ...world.key("alibaba-root"), secret: "wrong" };
    const request = signed(signRpc, { parameters: { Marker: `http://${AWKWARD}` } }, wrong);
    const own = request.body
      .split("&")
      .filter((pair) => !pair.startsWith("Signature="))
      .sort()
      .join("&");
    const { status, json } = await send(world, request);
    assert.deepEqual([status, json.Code], [400, "SignatureDoesNotMatch"]);
    const words = "Specified signature is not matched with our calculation. server string to sign is";
    assert.deepEqual(json.Message.split(":"), [words, `POST&%2F&${rfc3986(own)}`]);
    await refused(ram(world, wrong)("ListUsers"), "SignatureDoesNotMatch", /string to sign is:GET&%2F&AccessKeyId%3D/);
  });

  it("shows the string to sign and the canonical request of a V3 mismatch", async () => {
    const call = v3(world, RAM, { ...world.key("alibaba-root"), secret: "wrong" });
    const message =
      /server StringToSign is \[ACS3-HMAC-SHA256\n[0-9a-f]{64}\], server CanonicalRequest is \[POST\n\/\nMaxItems=1\nhost:/;
    await refusedWith(call("ListUsers", { MaxItems: "1" }), 400, "SignatureDoesNotMatch", message);
  });

  it("takes a long query, and refuses too much in words that the SDK can read", async () => {
    await ram(world)("ListUsers", { Padding: "x".repeat(100_000) });
    const request = signed(signRpc);
    const headers = { ...request.headers, "x-acs-action": "ListUsers" };
    for (const padding of [`&Padding=${"x".repeat(10 * 1024 * 1024)}`, "&a=b".repeat(20_000)]) {
      assert.deepEqual(await outcome({ ...request, headers, body: request.body + padding }), [
        413,
        "RequestEntityTooLarge",
      ]);
    }
    assert.deepEqual(await outcome(request), OK);
  });

  it("refuses broken escapes and bytes that are not UTF-8", async () => {
    const request = signed(signRpc);
    for (const junk of ["&Marker=%", "&Marker=%ED%A0%80", "&=&&%zz", Buffer.from([0x26, 0xff, 0x00, 0xfe])]) {
      const body = Buffer.concat([Buffer.from(request.body), Buffer.from(junk)]);
      assert.deepEqual(await outcome({ ...request, body }), [400, "SignatureDoesNotMatch"]);
    }
  });
});
