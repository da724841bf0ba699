const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { compileFunction } = require("node:vm");

/** Like Jest's default mode, this gives the module no import(). */
function requireWithoutImport(name) {
  const [file, module] = [require.resolve(name), {}];
  compileFunction(readFileSync(file, "utf8"), ["module", "require", "__filename"])(module, createRequire(file), file);
  return module.exports;
}

async function check({ startEmulator }) {
  const cdn = await startEmulator({ seed: "seed.yaml" });
  try {
    const listed = await cdn.perform({ key: "root", action: "DescribeDomains" });
    assert.equal(listed.data.TotalNumber, 3);
    assert.equal((await fetch(`${cdn.url}/_cdnsim/console/`)).status, 200);
  } finally {
    await cdn.close();
  }
}

check(require("cdnsim")).then(() => check(requireWithoutImport("cdnsim")));
