import assert from "node:assert/strict";
import { casPair, sslPair } from "../support/certificates.ts";
import { ALIBABA, site, TENCENT, tencentUser, useConsole } from "./support.ts";

const CLOUDS = [
  {
    as: TENCENT,
    domain: site("www.shop"),
    upload: (domain) => ({ action: "UploadCertificate", input: { ...sslPair([domain]), Alias: "renewed" } }),
  },
  {
    as: ALIBABA,
    domain: site("img.cn"),
    upload: (domain) => ({ action: "UploadUserCertificate", input: { ...casPair([domain]), Name: "renewed" } }),
  },
];

describe("the console's certificates", () => {
  const { world, tab } = useConsole();
  const rowOf = async (table, name) => (await tab.rows(table)).find(([first]) => first === name);

  for (const { as, domain, upload } of CLOUDS) {
    it(`are installed, shown as expired and deleted on ${as}, and no private key reaches the page`, async () => {
      const replies = [];
      tab.page.on("requestfinished", (request) =>
        replies.push(
          request
            .response()
            .then((response) => response.text())
            .catch(() => ""),
        ),
      );
      const { requestId } = await world.emulator.perform({ cloud: as.split("/")[0], ...upload(domain) });
      await tab.open(`/domains/${domain}`, { as, tab: "https" });
      await tab.click("Install a certificate");
      await tab.choose(
        "Certificate",
        (await tab.options("Certificate")).find((label) => label.startsWith("renewed")),
      );
      await tab.click("Install", tab.dialog);
      assert.match(await tab.card("Certificate").textContent(), /Namerenewed/);

      await world.emulator.clock.set("2045-01-01T00:00:00Z");
      await tab.open("/certificates", { as });
      assert.match((await rowOf("Hosted certificates", "renewed")).join(), new RegExp(`${domain},[\\d-]{10}Expired`));
      assert.equal((await rowOf("Domains with HTTPS", domain))[1], "renewed");

      await tab.open(`/domains/${domain}`, { as, tab: "https" });
      await tab.confirm("Turn HTTPS off", "Turn HTTPS off");
      await tab.open("/certificates", { as });
      assert.equal(await rowOf("Domains with HTTPS", domain), undefined);
      await tab.confirm("Delete renewed", "Delete");
      assert.equal(await rowOf("Hosted certificates", "renewed"), undefined);

      await tab.open(`/calls/${requestId}`);
      const received = (await Promise.all(replies)).join();
      assert.match(received, /BEGIN CERTIFICATE/);
      assert.doesNotMatch(received, /PRIVATE KEY/);
    });
  }

  it("are listed for an imported domain that has HTTPS on, and no certificate", async () => {
    const domains = [{ name: "www.example.com", kept: { Https: { Switch: "on" } } }];
    await world.emulator.seed({ tencent: [{ uin: "100000000001", domains }] });
    await tab.open("/certificates");
    assert.deepEqual(await tab.rows("Domains with HTTPS"), [["www.example.com", "", "–"]]);
  });

  it("are refused to someone without a grant", async () => {
    await tab.open("/certificates", { as: tencentUser("shop-logs") });
    assert.match(await tab.card("Hosted certificates").textContent(), /Not permitted/);
  });
});
