import assert from "node:assert/strict";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { RAM, seedWith } from "../alibaba-ram/support.ts";
import { send, signAcs3, signRpc } from "../support/signers.ts";
import { user, useWorld } from "../support/world.ts";

const [JSON_TYPE, XML_TYPE] = ["application/json;charset=utf-8", "text/xml;charset=utf-8"];
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const MARKUP = `<1M & </Comments> &amp; ]]> "it's" 中文😀`;

function parseXml(text) {
  assert.equal(XMLValidator.validate(text), true);
  return new XMLParser({ parseTagValue: false, trimValues: false, ignoreDeclaration: true }).parse(text);
}

describe("Alibaba's wire: replies", () => {
  const world = useWorld(seedWith({ users: [user("a"), user("b")] }));
  const call = (action, parameters, key = "alibaba-root") =>
    send(
      world,
      signRpc(world.key(key), {
        host: world.host,
        version: RAM,
        action,
        parameters: { Format: undefined, ...parameters },
      }),
    );

  it("chooses by Format, then by Accept, and otherwise answers XML, for errors too", async () => {
    for (const [Format, accept, type] of [
      [undefined, "*/*", XML_TYPE],
      [undefined, "application/json", JSON_TYPE],
      ["json", "*/*", JSON_TYPE],
      ["JSON", "text/xml", JSON_TYPE],
      ["xml", "application/json", XML_TYPE],
    ]) {
      for (const [action, status] of [
        ["ListUsers", 200],
        ["GetUser", 400],
      ]) {
        for (const sign of [signRpc, signAcs3]) {
          const request = sign(world.key("alibaba-root"), {
            host: world.host,
            version: RAM,
            action,
            parameters: { Format },
          });
          const reply = await send(world, { ...request, headers: { ...request.headers, accept } });
          assert.deepEqual([reply.status, reply.headers["content-type"]], [status, type]);
        }
      }
    }
  });

  it("writes compact JSON with a fresh request id, and no Code on success", async () => {
    const { json, text, headers } = await call("ListGroups", { Format: "JSON" });
    assert.match(json.RequestId, /^[0-9A-F]{8}(-[0-9A-F]{4}){3}-[0-9A-F]{12}$/);
    assert.equal(text, `{"RequestId":"${headers["x-acs-request-id"]}","IsTruncated":false,"Groups":{"Group":[]}}`);
    assert.notEqual((await call("ListGroups", { Format: "JSON" })).json.RequestId, json.RequestId);
  });

  it("writes XML under the action's name, repeating a list's element", async () => {
    const { text, headers } = await call("ListGroups");
    const members = `<RequestId>${headers["x-acs-request-id"]}</RequestId><IsTruncated>false</IsTruncated><Groups></Groups>`;
    assert.equal(text, `${DECLARATION}<ListGroupsResponse>${members}</ListGroupsResponse>`);
    const { Users } = parseXml((await call("ListUsers")).text).ListUsersResponse;
    assert.deepEqual(
      Users.User.map(({ UserName }) => UserName),
      ["a", "b"],
    );
  });

  it("keeps text with < and & as text in XML", async () => {
    const { text } = await call("CreateUser", { UserName: "c", Comments: MARKUP, DisplayName: "a\u0000\u001bb\r" });
    assert.equal(parseXml(text).CreateUserResponse.User.Comments, MARKUP);
    assert.ok(text.includes("<DisplayName>a\ufffd\ufffdb&#13;</DisplayName>"));
  });

  it("writes an error in XML, with its details and with what the caller sent as text", async () => {
    const { status, text, headers } = await call("GetUser", { UserName: MARKUP }, "a");
    const error = parseXml(text).Error;
    assert.deepEqual(Object.keys(error), ["RequestId", "HostId", "Code", "Message", "Recommend", "AccessDeniedDetail"]);
    assert.deepEqual(
      [status, error.Code, error.HostId, error.RequestId],
      [403, "NoPermission", world.host, headers["x-acs-request-id"]],
    );
    assert.ok(error.Message.includes(`user/${MARKUP} Action`));
    assert.equal(error.AccessDeniedDetail.AuthAction, "ram:GetUser");
    assert.deepEqual(Object.keys(parseXml((await call("<a>")).text)), ["Error"]);
  });
});
