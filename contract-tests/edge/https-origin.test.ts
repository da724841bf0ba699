import assert from "node:assert/strict";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:https";
import { join } from "node:path";
import { makeCertificate } from "../support/certificates.ts";
import { useProcesses } from "../support/process.ts";
import { cdn, newDomain } from "../support/tencent.ts";
import { begin, HOST, read } from "./support.ts";

describe("the edge with an https:// origin", () => {
  const processes = useProcesses();
  const origins = [];
  afterEach(() => {
    for (const origin of origins.splice(0)) origin.close().closeAllConnections();
  });

  /** Node reads whom it trusts as it starts, so the emulator is a process of its own. */
  async function visit({ name, isTrusted }) {
    const { certificate: cert, privateKey: key } = makeCertificate([name]);
    const origin = createServer({ cert, key }, ({ headers, url }, response) => response.end(`${headers.host}${url}`));
    origins.push(origin);
    await once(origin.listen(0, "localhost"), "listening");
    const trusted = join(processes.folder, "origin.pem");
    writeFileSync(trusted, cert);
    const flags = ["--seed", "empty", "--quiet", "--origin", `${HOST}=https://localhost:${origin.address().port}/site`];
    const server = await processes.serve(flags, isTrusted ? { NODE_EXTRA_CA_CERTS: trusted } : {});
    await cdn(server).AddCdnDomain(newDomain(HOST));
    return read(await begin(server, "/a.js"));
  }

  it("fetches from one that it trusts, under the domain's own Host", async () => {
    const { status, text } = await visit({ name: "localhost", isTrusted: true });
    assert.deepEqual([status, text], [200, `${HOST}/site/a.js`]);
  });

  it("says why it does not trust another", async () => {
    assert.match((await visit({ name: "localhost", isTrusted: false })).reason, /SELF_SIGNED/);
    assert.match((await visit({ name: HOST, isTrusted: true })).reason, /ALTNAME_INVALID/);
  });
});
