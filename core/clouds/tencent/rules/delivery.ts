import { isHostName } from "../../../domains/names.ts";
import { MIB } from "../../../store/bytes.ts";
import { EVERY_PATH, TLS_VERSIONS } from "../defaults.ts";
import type { CompressionRule, HttpHeaderPathRule, Https, UrlRedirectRule } from "../models/cdn.generated.ts";
import {
  ABSOLUTE,
  AMOUNT,
  covering,
  errorStatus,
  FOR_APPROVED,
  FULL_URL,
  HEADER,
  HOST_NAME,
  headerValues,
  ONLY_SWITCH,
  pathPattern,
  REPLACEMENT,
  SWITCH,
  USUAL_TYPES,
  WITHOUT_GAP,
} from "./common.ts";
import {
  among,
  atLeast,
  between,
  checkedInUse,
  doubted,
  FREE,
  firm,
  isGiven,
  like,
  list,
  longest,
  mostItems,
  needed,
  type RuleBook,
  relation,
  value,
} from "./rule.ts";

const REDIRECT_STATUS = firm(among(301, 302));

/** Of the headers that a guide says cannot be set, those that describe the transfer itself. */
const TRANSFER_HEADER = /^(date|age|connection|content-(length|range|encoding)|transfer-encoding)$/i;
const setting = (HeaderName: string) => ({ HeaderMode: "set", HeaderName, HeaderValue: "1", ...EVERY_PATH });

const PEM = "-----BEGIN CERTIFICATE-----";
const isPem = (text: string) => text.includes(PEM) || Buffer.from(text, "base64").includes(PEM);

const isPlain = ({ Regex }: UrlRedirectRule) => !Regex;
const isOrigin = (url: string) => isHostName(/^https?:\/\/([^:]*)(:\d{1,5})?$/i.exec(url)?.[1] ?? "");

/** What visitors get, and over which protocols. */
export const deliveryRules: RuleBook = {
  Https: {
    Switch: SWITCH,
    Http2: SWITCH,
    OcspStapling: SWITCH,
    VerifyClient: [
      { ...SWITCH, valid: "off" },
      relation<Https>(
        "is on, so ClientCertInfo needs a Certificate",
        ({ VerifyClient, ClientCertInfo: info }) =>
          VerifyClient !== "on" || isGiven(info?.Certificate || info?.CertName),
        { VerifyClient: "off", ClientCertInfo: null },
        { VerifyClient: "on", ClientCertInfo: null },
      ),
    ],
    Spdy: SWITCH,
    SslStatus: among("closed", "deploying", "deployed", "failed"),
    TlsVersion: [firm(among(...TLS_VERSIONS)), firm(WITHOUT_GAP)],
  },
  // https.ts reads and checks a domain's own certificate. The rest are the cloud's to set, and are ignored.
  ServerCert: {
    CertId: checkedInUse("hosted01", "absent"),
    Certificate: checkedInUse("", "text"),
    PrivateKey: checkedInUse("", "text"),
    CertName: FREE,
    ExpireTime: FREE,
    DeployTime: FREE,
    Message: FREE,
    From: FREE,
  },
  ClientCert: {
    Certificate: value("must be a certificate in PEM form, or its Base64", isPem, undefined, "text"),
    CertName: FREE,
    ExpireTime: FREE,
    DeployTime: FREE,
  },
  Hsts: { Switch: SWITCH, MaxAge: AMOUNT, IncludeSubDomains: SWITCH },
  HttpsBilling: ONLY_SWITCH,
  Quic: ONLY_SWITCH,
  Ipv6Access: ONLY_SWITCH,
  WebSocket: { Switch: SWITCH, Timeout: firm(between(0, 300)) },
  PostSize: {
    Switch: SWITCH,
    // Terraform and a read give it in bytes, and the description's example in megabytes.
    MaxSize: value<number>(
      "must be from 1 to 200 MB, in megabytes or in bytes",
      (size) => [size, size / MIB].some((megabytes) => megabytes >= 1 && megabytes <= 200),
      200 * MIB,
      201,
    ),
  },
  ShareCname: { Switch: FOR_APPROVED, Cname: doubted(HOST_NAME) },

  ForceRedirect: {
    Switch: SWITCH,
    RedirectType: firm(among("http", "https")),
    RedirectStatusCode: firm(among(301, 302, 307, 308)),
    CarryHeaders: SWITCH,
  },
  ErrorPage: ONLY_SWITCH,
  ErrorPageRule: {
    StatusCode: errorStatus(400, 403, 404, 500),
    RedirectCode: REDIRECT_STATUS,
    RedirectUrl: firm(FULL_URL),
  },
  UrlRedirect: {
    Switch: SWITCH,
    PathRules: [
      firm(mostItems(10)),
      needed("PathRules", [{ RedirectStatusCode: 301, Pattern: "/a", RedirectUrl: "/b" }]),
    ],
  },
  UrlRedirectRule: {
    RedirectStatusCode: REDIRECT_STATUS,
    Pattern: pathPattern("Pattern", isPlain, isPlain),
    RedirectUrl: [
      firm(ABSOLUTE),
      firm(longest(1024, "/")),
      firm(like(/^.*$/, "one line", "/a", "/a\nb")),
      ...REPLACEMENT,
    ],
    RedirectHost: [
      firm(FULL_URL),
      value("must be a scheme and a host name", isOrigin, "http://example.com", "http://example.com/a"),
    ],
    FullMatch: FREE,
    Regex: FREE,
  },

  RequestHeader: { Switch: SWITCH, HeaderRules: [firm(mostItems(100)), firm(headerValues(1000))] },
  ResponseHeader: {
    Switch: SWITCH,
    HeaderRules: [
      firm(mostItems(100)),
      firm(headerValues(2000)),
      doubted(
        value<HttpHeaderPathRule>(
          "names a header that the console's guide says cannot be set",
          ({ HeaderName }) => !TRANSFER_HEADER.test(HeaderName),
          setting("X-A"),
          setting("Content-Length"),
        ),
      ),
    ],
  },
  HttpHeaderPathRule: { ...HEADER, ...covering(USUAL_TYPES) },

  Compression: ONLY_SWITCH,
  CompressionRule: {
    Compress: value("must be true", (flag) => flag === true, true, false),
    MinLength: [
      AMOUNT,
      relation<CompressionRule>(
        "cannot be over MaxLength",
        ({ MinLength, MaxLength }) => MinLength <= MaxLength,
        { MinLength: 256, MaxLength: 256 },
        { MinLength: 257, MaxLength: 256 },
      ),
    ],
    MaxLength: firm(between(0, 30 * MIB)),
    Algorithms: [firm(among("gzip", "brotli")), list("cannot be empty", isGiven, ["gzip", "brotli"], [])],
    FileExtensions: FREE,
    ...covering([...USUAL_TYPES, "contentType"], { tolerated: [...USUAL_TYPES, "contentType"] }),
  },
  DownstreamCapping: { Switch: SWITCH, CappingRules: mostItems(100) },
  CappingRule: { ...covering(USUAL_TYPES), KBpsThreshold: atLeast(1) },
  VideoSeek: ONLY_SWITCH,
  Seo: ONLY_SWITCH,

  ImageOptimization: {},
  WebpAdapter: ONLY_SWITCH,
  TpgAdapter: ONLY_SWITCH,
  GuetzliAdapter: ONLY_SWITCH,
  AvifAdapter: {
    Switch: SWITCH,
    FallbackFormats: list<string[]>(
      "must be webp, jpeg, or both in that order",
      (formats) => ["", "webp", "jpeg", "webp,jpeg"].includes(formats.join()),
      ["webp", "jpeg"],
      ["jpeg", "webp"],
    ),
  },
};
