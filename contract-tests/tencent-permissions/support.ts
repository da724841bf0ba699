import { TENCENT } from "../support/world.ts";

export const ROOT = TENCENT.uin;
export const on = (domain) => `qcs::cdn::uin/${ROOT}:domain/${domain}`;

export const allow = (action, resource = "*", condition?) => ({ effect: "allow", action, resource, condition });
export const deny = (action, resource = "*", condition?) => ({ effect: "deny", action, resource, condition });

/** Through JSON, which drops the conditions that were not given. */
export const policy = (...statement) => JSON.parse(JSON.stringify({ version: "2.0", statement }));
export const policyText = (...statement) => JSON.stringify(policy(...statement));

export const holding = (...statement) => ({ policies: [policy(...statement)] });
export const sets = (names, projects = [1001]) => ({ featureSets: [{ sets: names, projects }] });

export const A = "a.example.com";
export const B = "b.example.com";
export const OUTSIDE = "outside.example.com";
export const UNFILED = "default.example.com";

/** A and B are in project 1001, OUTSIDE is in 1002, and UNFILED in the default project. */
export const account = (members = {}) => ({
  tencent: [
    {
      ...TENCENT,
      projects: [{ id: 1001 }, { id: 1002 }, { id: 1003 }],
      domains: [
        { name: A, project: 1001, tags: { team: "web" } },
        { name: B, project: 1001, tags: { team: "pay" } },
        { name: OUTSIDE, project: 1002 },
        { name: UNFILED },
      ],
      ...members,
    },
  ],
});

export const purge = (client, ...hosts) => client.PurgeUrlsCache({ Urls: hosts.map((host) => `https://${host}/x`) });

export const NO_GRANT = "UnauthorizedOperation.CdnCamUnauthorized";
export const NOT_THIS_DOMAIN = "UnauthorizedOperation.CdnHostUnauthorized";
export const NOT_THIS_PROJECT = "UnauthorizedOperation.CdnProjectUnauthorized";
export const GATEWAY = "AuthFailure.UnauthorizedOperation";
