import assert from "node:assert/strict";
import { startEmulator } from "cdnsim";

// Each step needs a package that is loaded only then, so one that is missing from `dependencies` shows here.
const cdn = await startEmulator({ seed: "seed.yaml" });
try {
  const listed = await cdn.perform({ key: "root", action: "DescribeDomains" });
  assert.equal(listed.data.TotalNumber, 3);
  const record = await cdn.perform({ key: "root", action: "CreateVerifyRecord", input: { Domain: "a.example.com" } });
  assert.equal(record.outcome, "ok");
  assert.match(await cdn.caCertificate(), /^-----BEGIN CERTIFICATE-----/);
  assert.match(await (await fetch(`${cdn.url}/?Format=XML`)).text(), /<Error>/);
} finally {
  await cdn.close();
}
