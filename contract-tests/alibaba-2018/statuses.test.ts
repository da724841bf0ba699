import assert from "node:assert/strict";
import { cdn2018, functions, refusedWith, SOURCES } from "../support/alibaba.ts";
import { makeCertificate } from "../support/certificates.ts";
import { useWorld } from "../support/world.ts";
import { detailOf, seedWith } from "./helpers.ts";

const NF = { status: 404, code: "InvalidDomain.NotFound" };
const BUSY = { status: 403, code: "ServiceBusy" };
const ILL = { status: 403, code: "IllegalOperation" };
const OFF = { status: 404, code: "InvalidDomain.Offline" };
const OFF_400 = { ...OFF, status: 400 };
const CF = { status: 500, code: "InvalidDomain.Configure_failed" };

// The status just after the call, and once its deployment is over.
const SAME = "same";
const UP = ["configuring", "online"];
const DOWN = ["stopping", "offline"];
const GONE = ["deleting", "absent"];

const OPERATIONS = {
  start: (client, DomainName) => client.StartCdnDomain({ DomainName }),
  stop: (client, DomainName) => client.StopCdnDomain({ DomainName }),
  delete: (client, DomainName) => client.DeleteCdnDomain({ DomainName }),
  modify: (client, DomainName) => client.ModifyCdnDomain({ DomainName, Sources: SOURCES }),
  configure: (client, DomainNames) =>
    client.BatchSetCdnDomainConfig({ DomainNames, Functions: functions({ gzip: { enable: "on" } }) }),
  certificate: (client, DomainName) =>
    client.SetCdnDomainSSLCertificate({ DomainName, SSLProtocol: "on", CertType: "cas", CertId: 7 }),
  refresh: (client, name) => client.RefreshObjectCaches({ ObjectPath: `${name}/a` }),
  prefetch: (client, name) => client.PushObjectCache({ ObjectPath: `${name}/a` }),
};

/** One cell for each operation, in their order. */
const TABLE = {
  absent: [NF, NF, NF, NF, NF, NF, NF, NF],
  configuring: [BUSY, BUSY, BUSY, BUSY, BUSY, BUSY, BUSY, BUSY],
  online: [SAME, DOWN, GONE, UP, SAME, SAME, SAME, SAME],
  offline: [UP, SAME, GONE, SAME, SAME, OFF_400, OFF, OFF],
  stopping: [BUSY, BUSY, BUSY, BUSY, BUSY, BUSY, OFF, OFF],
  deleting: [BUSY, BUSY, BUSY, BUSY, BUSY, BUSY, OFF, OFF],
  checking: [ILL, ILL, GONE, ILL, ILL, ILL, ILL, ILL],
  check_failed: [ILL, ILL, GONE, ILL, ILL, ILL, ILL, ILL],
  configure_failed: [ILL, ILL, GONE, UP, SAME, ILL, CF, CF],
  blocked: [ILL, ILL, GONE, ILL, ILL, ILL, ILL, ILL],
};

const SEEDS = { absent: { status: "deleted" }, blocked: { blocked: true } };

async function statusOf(client, name) {
  try {
    return (await detailOf(client, name)).DomainStatus;
  } catch (error) {
    if (error.code !== NF.code) throw error;
    return "absent";
  }
}

describe("Alibaba 2018: the status table", () => {
  const world = useWorld();

  for (const [status, cells] of Object.entries(TABLE)) {
    it(`holds for a domain that is ${status}`, async () => {
      const names = Object.keys(OPERATIONS).map((operation) => `${operation}.example.com`);
      const domains = names.map((name) => ({ name, statusFor: "1h", ...(SEEDS[status] ?? { status }) }));
      const certificates = [{ id: "7", ...makeCertificate(["*.example.com"]) }];
      await world.open(seedWith({ domains, certificates }), { pace: "5m" });
      const client = cdn2018(world);
      const before = status === "blocked" ? "offline" : status;
      const expected = cells.map((cell) => (Array.isArray(cell) ? cell : [before, before]));
      const statuses = () => Promise.all(names.map((name) => statusOf(client, name)));

      for (const [index, operation] of Object.values(OPERATIONS).entries()) {
        const call = operation(client, names[index]);
        await (cells[index].code ? refusedWith(call, cells[index].status, cells[index].code) : call);
      }
      assert.deepEqual(
        await statuses(),
        expected.map(([during]) => during),
      );
      await world.advance("5m");
      assert.deepEqual(
        await statuses(),
        expected.map(([, after]) => after),
      );
    });
  }
});
