import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { newFolder } from "../../../contract-tests/support/folders.ts";
import { caCertificate } from "./authority.ts";

describe("the local CA", () => {
  let root = "";
  let folder = "";
  let before = "";
  beforeEach(() => {
    before = process.env.CDNSIM_CA_DIR ?? "";
    root = newFolder();
    folder = join(root, "new", "folder");
    process.env.CDNSIM_CA_DIR = folder;
  });
  afterEach(() => {
    process.env.CDNSIM_CA_DIR = before;
  });

  it("is made once by callers that race, kept private, and given out without its key", async () => {
    const [first, ...others] = await Promise.all([caCertificate(), caCertificate(), caCertificate()]);
    assert.deepEqual(others, [first, first]);
    assert.ok(new X509Certificate(first.pem).ca);
    assert.doesNotMatch(first.pem, /PRIVATE/);
    assert.equal(readFileSync(first.path, "utf8"), first.pem);
    assert.deepEqual(readdirSync(folder).sort(), ["ca-key.pem", "ca.pem"]);
    const modes = ["", "ca-key.pem", "ca.pem"].map((name) => statSync(join(folder, name)).mode & 0o777);
    assert.deepEqual(modes, [0o700, 0o600, 0o600]);

    rmSync(first.path);
    assert.deepEqual(await caCertificate(), first);
    assert.equal(readFileSync(first.path, "utf8"), first.pem);
  });

  it("never replaces a damaged CA unasked", async () => {
    process.env.CDNSIM_CA_DIR = root;
    writeFileSync(join(root, "ca-key.pem"), "damaged");
    await assert.rejects(caCertificate(), { name: "UsageError", message: /ca-key\.pem is damaged.*Delete that file/ });
    assert.equal(readFileSync(join(root, "ca-key.pem"), "utf8"), "damaged");
  });

  it("says what to do when its folder cannot be made", async () => {
    writeFileSync(join(root, "new"), "");
    await assert.rejects(caCertificate(), { name: "UsageError", message: /Set CDNSIM_CA_DIR/ });
  });
});
