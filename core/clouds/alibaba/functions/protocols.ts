import { all, constraint, doubt, ENABLE, type Functions, needsWith, onlyWith } from "./declaration.ts";
import { SWITCH, WHOLE } from "./forms.ts";
import { advised, listOf, matching, stated, word } from "./values.ts";

const REDIRECT = word("301", "308");
const VERSIONS = ["tls10", "tls11", "tls12", "tls13"];
const SUITE = matching(/^TLS_\w+$/, "a suite's IANA name", "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256", "AES128-SHA");

const pem = (label: string) => `-----BEGIN ${label}-----\nMIIB\n-----END ${label}-----`;

/** The page asks for a certificate, and its example sends a public key. */
const CLIENT_CERTIFICATE = [
  matching(
    /^\s*-----BEGIN (CERTIFICATE|PUBLIC KEY)-----.+-----END \1-----\s*$/s,
    "PEM text, from -----BEGIN CERTIFICATE----- to -----END CERTIFICATE-----",
    pem("CERTIFICATE"),
    "MIIB",
  ),
  advised(matching(/BEGIN CERTIFICATE/, "a certificate, not a key", pem("CERTIFICATE"), pem("PUBLIC KEY"))),
];

export const PROTOCOL_FUNCTIONS: Functions = {
  https_option: { id: 78, args: all(SWITCH, "http2", "ocsp_stapling") },
  https_force: { id: 44, needsCertificate: true, args: { ...ENABLE, https_rewrite: REDIRECT } },
  http_force: { id: 45, args: { ...ENABLE, http_rewrite: REDIRECT } },
  https_tls_version: {
    id: 110,
    needsCertificate: true,
    args: {
      ...all(SWITCH, ...VERSIONS),
      ciphersuitegroup: word("all", "strict", "custom"),
      ciphersuite: stated(listOf(SUITE)),
    },
    constraints: [
      onlyWith("ciphersuite", SUITE.valid, "ciphersuitegroup", "custom"),
      doubt(needsWith("ciphersuite", "ciphersuitegroup", "custom")),
      doubt(
        constraint(
          "leaves visitors no version of TLS",
          (args) => VERSIONS.some((version) => args[version] !== "off"),
          Object.fromEntries(VERSIONS.map((version) => [version, "off"])),
        ),
      ),
    ],
  },
  https_client_cert: {
    id: 111,
    tolerant: true,
    needsCertificate: true,
    args: {
      "client_certificate_verify!": SWITCH,
      "client_certificate!": CLIENT_CERTIFICATE,
      client_verify_depth: WHOLE,
    },
  },
  HSTS: {
    id: 112,
    needsCertificate: true,
    args: { "enabled!": SWITCH, "https_hsts_max_age!": WHOLE, https_hsts_include_subdomains: SWITCH },
  },
  // The page marks `region` as required, and also says what leaving it out means.
  ipv6: {
    id: 194,
    args: { "switch!": SWITCH, region: advised(matching(/^\*$/, "*, unless Alibaba has allowed another", "*", "cn")) },
  },
  iquic: { id: 281, args: { "iquic_enable!": SWITCH } },
};
