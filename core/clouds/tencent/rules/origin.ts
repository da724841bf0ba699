import { isIPv4 } from "node:net";
import { isHostName } from "../../../domains/names.ts";
import { TLS_VERSIONS } from "../defaults.ts";
import type { AdvanceHttps, Origin, PathRule } from "../models/cdn.generated.ts";
import { parseOrigin } from "../origins.ts";
import {
  ABSOLUTE,
  covering,
  FOR_APPROVED,
  HEADER,
  HOST_NAME,
  headerValues,
  ONLY_SWITCH,
  pathPattern,
  REPLACEMENT,
  SWITCH,
  WITHOUT_GAP,
} from "./common.ts";
import {
  among,
  between,
  checkedInUse,
  doubted,
  FREE,
  firm,
  isGiven,
  like,
  longest,
  mostItems,
  needed,
  type RuleBook,
  relation,
  value,
} from "./rule.ts";

const HOST = { OriginType: "domain", Origins: ["origin.example.net"] };
const BUCKET = { OriginType: "third_party", Origins: ["b.example.net"], ServerName: "b.example.net" };
const backups = (BackupOriginType: string, entry: string) => ({ BackupOriginType, BackupOrigins: [entry] });

const HOST_HEADER = doubted(
  like(/^[\w*.:[\]-]+$/, "a host, without a scheme or a path", "a.example.net", "http://a.example.net"),
);

function isAddress(entry: string): boolean {
  const { host = "", port = 80 } = parseOrigin(entry) ?? {};
  return (isIPv4(host) || isHostName(host)) && port >= 1 && port <= 65535;
}

const ADDRESS = value("must be a host name or an IPv4 address", isAddress, "203.0.113.10", "http://origin.example.net");

/** Guess: without its keys, the cloud cannot sign a request to the bucket. */
const PRIVATE_BUCKET = {
  Switch: SWITCH,
  AccessKey: doubted(needed("AccessKey", "id")),
  SecretKey: doubted(needed("SecretKey", "secret")),
};

/** Where the edge fetches from, and how. origins.ts checks the addresses against their type. */
export const originRules: RuleBook = {
  Origin: {
    Origins: [
      checkedInUse("203.0.113.10:65535:100", "203.0.113.10:65536"),
      checkedInUse("203.0.113.10:80:1", "203.0.113.10:80:101"),
      relation<Origin>(
        "holds one address where OriginType is ipv6",
        ({ OriginType, Origins }) => OriginType !== "ipv6" || (Origins?.length ?? 0) <= 1,
        { OriginType: "ipv6", Origins: ["2001:db8::1"] },
        { OriginType: "ipv6", Origins: ["2001:db8::1", "2001:db8::2"] },
      ),
      doubted(
        relation<Origin>(
          "has several names, where Tencent describes one",
          ({ OriginType, Origins }) =>
            !["domain", "cos", "third_party"].includes(OriginType ?? "") || (Origins?.length ?? 0) <= 1,
          HOST,
          { ...HOST, Origins: ["a.example.net", "b.example.net"] },
        ),
      ),
    ],
    OriginType: [
      checkedInUse("ip", "other"),
      checkedInUse(HOST, { ...HOST, OriginType: null }, "parent"),
      // API 2.0 can still choose the hosted FTP origin.
      relation<Origin>(
        "cannot be set to image or ftp, which only a read shows",
        ({ OriginType, Origins }) =>
          OriginType !== "image" && (OriginType !== "ftp" || Boolean(Origins?.[0]?.endsWith(".ftp.myqcloud.com"))),
        HOST,
        { ...HOST, OriginType: "ftp" },
      ),
    ],
    ServerName: [HOST_HEADER, checkedInUse({ ...BUCKET, OriginType: "cos" }, { ...HOST, OriginType: "cos" }, "parent")],
    CosPrivateAccess: [
      SWITCH,
      doubted(
        relation<Origin>(
          "has no effect unless OriginType is cos",
          ({ CosPrivateAccess, OriginType }) => CosPrivateAccess !== "on" || (OriginType ?? "cos") === "cos",
          { CosPrivateAccess: "off" },
          { CosPrivateAccess: "on" },
        ),
      ),
    ],
    OriginPullProtocol: firm(among("http", "https", "follow")),
    BackupOrigins: checkedInUse(backups("ip", "203.0.113.2:80"), backups("ip", "203.0.113.2:80:5"), "parent"),
    BackupOriginType: [
      { ...among("domain", "ip", "ipv6_domain", "ip_ipv6", "ip_ipv6_domain"), invalid: "cos" },
      checkedInUse(backups("ip", "203.0.113.2"), backups("", "203.0.113.2"), "parent"),
    ],
    BackupServerName: HOST_HEADER,
    BasePath: doubted(ABSOLUTE),
    PathRules: doubted(mostItems(100)),
    PathBasedOrigin: doubted(mostItems(50)),
    OriginCompany: [
      firm(among("aws_s3", "ali_oss", "hw_obs", "qiniu_kodo", "others")),
      checkedInUse({ ...BUCKET, OriginCompany: "aws_s3" }, BUCKET, "parent"),
    ],
  },
  PathRule: {
    Regex: FREE,
    Path: pathPattern<PathRule>(
      "Path",
      () => true,
      ({ Regex }) => Regex === true,
      { Regex: true },
    ),
    Origin: doubted(ADDRESS),
    ServerName: HOST_HEADER,
    OriginArea: firm(among("CN", "OV")),
    ForwardUri: [ABSOLUTE, longest(1024, "/"), ...REPLACEMENT],
    RequestHeaders: headerValues(1000, {}),
    FullMatch: FREE,
  },
  HttpHeaderRule: HEADER,
  PathBasedOriginRule: {
    ...covering(["file", "directory", "path", "index"]),
    Origin: [ADDRESS, { ...needed("Origin", ["203.0.113.10"]), says: "cannot be empty", invalid: { Origin: [] } }],
  },
  OriginSni: { Switch: SWITCH, ServerName: [needed("ServerName", "origin.example.net"), HOST_HEADER] },
  AdvanceHttps: {
    CustomTlsStatus: SWITCH,
    // The description writes two of them with a capital V.
    TlsVersion: [firm(among(...TLS_VERSIONS, "TLSV1.1", "TLSV1.2")), WITHOUT_GAP],
    Cipher: FREE,
    VerifyOriginType: [
      firm(among("off", "oneWay", "twoWay")),
      doubted(
        relation<AdvanceHttps>(
          "has no OriginCertInfo to verify the origin with",
          ({ VerifyOriginType, OriginCertInfo }) => (VerifyOriginType || "off") === "off" || isGiven(OriginCertInfo),
          { VerifyOriginType: "off" },
          { VerifyOriginType: "oneWay" },
        ),
      ),
    ],
  },
  RangeOriginPull: ONLY_SWITCH,
  RangeOriginPullRule: { Switch: SWITCH, ...covering(["file", "directory", "path"]) },
  FollowRedirect: ONLY_SWITCH,
  RedirectConfig: {
    Switch: FOR_APPROVED,
    FollowRedirectHost: [needed("FollowRedirectHost", "origin.example.net"), doubted(HOST_NAME)],
    FollowRedirectBackupHost: doubted(HOST_NAME),
  },
  OriginPullOptimization: {
    Switch: [
      SWITCH,
      doubted(value("is on, but Tencent has retired this feature", (word) => word !== "on", "off", "on")),
    ],
    OptimizationType: firm(among("OVToCN", "CNToOV")),
  },
  OriginPullTimeout: { ConnectTimeout: firm(between(5, 60)), ReceiveTimeout: firm(between(10, 300)) },
  OriginCombine: ONLY_SWITCH,
  Ipv6: ONLY_SWITCH,
  AwsPrivateAccess: { ...PRIVATE_BUCKET, Region: FREE, Bucket: FREE },
  OssPrivateAccess: { ...PRIVATE_BUCKET, Region: FREE, Bucket: FREE },
  OthersPrivateAccess: { ...PRIVATE_BUCKET, Region: FREE, Bucket: FREE },
  HwPrivateAccess: { ...PRIVATE_BUCKET, Bucket: FREE },
  QnPrivateAccess: PRIVATE_BUCKET,
};
