// What the build runs under `cdnsim run`, to learn which functions a usual start needs: a read and a purge on each cloud.
const PopCore = require("@alicloud/pop-core");
const { CommonClient } = require("tencentcloud-sdk-nodejs/tencentcloud/common");

const { host } = new URL(process.env.CDNSIM_URL);

const alibaba = new PopCore({
  accessKeyId: "alibaba-root",
  accessKeySecret: "alibaba-root-secret",
  endpoint: `https://${host}`,
  apiVersion: "2018-05-10",
});
const tencent = new CommonClient(host, "2018-06-06", {
  credential: { secretId: "tencent-root", secretKey: "tencent-root-secret" },
  profile: { httpProfile: { endpoint: host } },
});

async function main() {
  const { Domains: ofAlibaba } = await alibaba.request("DescribeUserDomains", { DomainStatus: "online" });
  await alibaba.request("RefreshObjectCaches", { ObjectPath: `${ofAlibaba.PageData[0].DomainName}/index.html` });
  const { Domains: ofTencent } = await tencent.request("DescribeDomains", {});
  const { Domain } = ofTencent.find(({ Status, Domain: name }) => Status === "online" && !name.startsWith("*"));
  await tencent.request("PurgeUrlsCache", { Urls: [`https://${Domain}/index.html`] });
}

main();
