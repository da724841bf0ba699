import { OptionalInteger, OptionalText, Text } from "../../../../core/schema/types.ts";
import { DAY, formatDate, parseDateTime } from "../../../../core/time.ts";
import type { Span } from "../../../../core/traffic/grid.ts";
import { action } from "../../shared/call.ts";
import { LOG_GUESSES, listLogs } from "../../shared/cdn/statistics/logs.ts";
import { checkSpan } from "../../shared/cdn/statistics/ranges.ts";
import { malformed, readRange } from "../../shared/parameters.ts";
import { domainsOrAll } from "../../shared/resources.ts";
import { LIMITS, RANGE } from "./query.ts";

function readLogDay(day: string): Span {
  const from = day.length === 10 ? parseDateTime(day) : undefined;
  if (from === undefined) throw malformed("LogDay", "LogDay must read yyyy-MM-dd");
  return { from, to: from + DAY };
}

export const DescribeCdnDomainLogs = action("DescribeCdnDomainLogs", {
  input: { ...RANGE, DomainName: Text, LogDay: OptionalText, PageNumber: OptionalInteger, PageSize: OptionalInteger },
  resources: domainsOrAll,
  run(input, call) {
    const day = readLogDay(input.LogDay ?? formatDate(call.now));
    const range = readRange(input);
    if (range && input.LogDay) call.warn("LogDay has no effect beside StartTime and EndTime");
    const { name, page, total, ...echo } = listLogs(
      call,
      input,
      range ? checkSpan(range, call.now, LIMITS) : day,
      "00",
    );
    return {
      ...echo,
      TotalCount: total,
      DomainLogModel: { DomainName: name, DomainLogDetails: { DomainLogDetail: page } },
    };
  },
  guesses: [...LOG_GUESSES, "A range wins over LogDay"],
});
