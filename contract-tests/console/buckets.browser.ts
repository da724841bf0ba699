import assert from "node:assert/strict";
import { ALIBABA, alibabaUser, TENCENT, tencentUser, useConsole } from "./support.ts";

const CLOUDS = [
  {
    as: TENCENT,
    stranger: tencentUser("no-grant"),
    bucket: "new-1250000001",
    policy: {
      version: "2.0",
      statement: [
        {
          effect: "deny",
          principal: { qcs: ["qcs::cam::anyone:anyone"] },
          action: ["name/cos:GetObject"],
          resource: ["qcs::cos:ap-guangzhou:uid/1250000001:new-1250000001/*"],
        },
      ],
    },
  },
  {
    as: ALIBABA,
    stranger: alibabaUser("no-grant"),
    bucket: "new-site",
    policy: {
      Version: "1",
      Statement: [
        { Effect: "Deny", Principal: ["*"], Action: ["oss:GetObject"], Resource: ["acs:oss:*:*:new-site/*"] },
      ],
    },
  },
];

const FOLDER = "<img src=x>目录/";

describe("the console's buckets", () => {
  const { world, tab } = useConsole();

  for (const { as, stranger, bucket, policy } of CLOUDS) {
    it(`are created, filled, opened to visitors and deleted on ${as}`, async () => {
      const key = `${FOLDER}a.txt`;
      const visit = () => fetch(`${world.url}/${bucket}/${encodeURI(key)}`);
      await tab.open("/buckets", { as: stranger });
      assert.match(await tab.main.textContent(), /Not permitted/);

      await tab.open("/buckets", { as });
      await tab.click("Create a bucket");
      await tab.field("Name").fill(bucket);
      await tab.click("Create", tab.dialog);
      await tab.follow(bucket);
      assert.match(await tab.card("Files").textContent(), /No files here/);
      await tab.click("Write a text file");
      await tab.field("Path").fill(key);
      await tab.field("Content").fill("你好\n");
      await tab.click("Save", tab.dialog);
      await tab.follow(FOLDER);
      assert.deepEqual((await tab.rows("Files"))[0].slice(0, 2), ["a.txt", "7 B"]);

      assert.equal((await visit()).status, 403);
      await tab.choose("Who may use it", "Anyone may read");
      await tab.click("Save", tab.card("Public access"));
      assert.equal(await (await visit()).text(), "你好\n");
      await tab.open(`/buckets/${bucket}`, { as, prefix: FOLDER });
      assert.equal(await tab.field("Who may use it").inputValue(), "public-read");
      for (const [document, status] of [
        [JSON.stringify(policy), 403],
        ["", 200],
      ]) {
        await tab.field("Document").fill(document);
        await tab.click("Save", tab.card("Bucket policy"));
        assert.equal((await visit()).status, status);
      }

      await tab.confirm(`Delete ${bucket}`, "Delete");
      assert.match(await tab.dialog.getByRole("alert").textContent(), /BucketNotEmpty/);
      await tab.click("Cancel");
      await tab.confirm(`Delete ${key}`, "Delete");
      await tab.confirm(`Delete ${bucket}`, "Delete");
      assert.ok((await tab.rows("Buckets")).every(([name]) => name !== bucket));
    });
  }
});
