import { ALL_DOMAINS, domainResource } from "../../../../core/authorization/access.ts";
import { violations } from "../../../../core/clouds/tencent/extras/violations.ts";
import { requireDomain } from "../../../../core/domains/repository.ts";
import { formatDateTime } from "../../../../core/time.ts";
import { action, paging } from "../action.ts";

export const DescribeUrlViolations = action("DescribeUrlViolations", {
  resources: ({ Domains }, call) =>
    Domains?.length ? Domains.map((name) => domainResource(call, name)) : [ALL_DOMAINS],
  run({ Domains = [], ...input }, call) {
    const { offset, limit } = paging(input, 100);
    const ids = Domains.map((name) => requireDomain(call, name).id);
    const found = violations.all(call).filter(({ domainId }) => ids.length === 0 || ids.includes(domainId));
    found.sort((a, b) => b.foundAt - a.foundAt);
    const UrlRecordList = found.slice(offset, offset + limit).map(({ id, url, status, foundAt }) => ({
      Id: id,
      RealUrl: url,
      DownloadUrl: "",
      UrlStatus: status,
      CreateTime: formatDateTime(foundAt),
      UpdateTime: formatDateTime(foundAt),
    }));
    return { UrlRecordList, TotalCount: found.length };
  },
  guesses: ["Newest first", "There are no snapshots"],
});
