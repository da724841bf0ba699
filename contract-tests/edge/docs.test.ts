import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";

const page = readFileSync("docs/edge.md", "utf8");

describe("docs/edge.md", () => {
  it("has a walk-through that prints what its comments say", async () => {
    const [, script] = /```js\n(.*?)```/s.exec(page);
    // With the one service of the SDK, which takes seconds to load whole.
    const source = script.replace(
      'tencent from "tencentcloud-sdk-nodejs"',
      '* as tencent from "tencentcloud-sdk-nodejs/tencentcloud/services/cdn/index.js"',
    );
    const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", source], {
      env: { PATH: process.env.PATH },
    });
    assert.equal(stdout, "version 1: Cache Miss\nversion 1: Cache Hit\nversion 2: Cache Miss\n");
    assert.deepEqual(script.match(/(?<=\/\/ )version.*/g), stdout.trim().split("\n"));
  });
});
