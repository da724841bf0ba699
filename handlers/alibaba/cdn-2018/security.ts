import { endsOf } from "../../../core/addresses.ts";
import { SERVICE } from "../../../core/authorization/access.ts";
import {
  blocksNow,
  checkBlockQuota,
  findBlock,
  isBlocking,
  setBlocks,
} from "../../../core/clouds/alibaba/blocked-addresses.ts";
import type { FileSubject } from "../../../core/clouds/alibaba/downloads.ts";
import { CONTINENTS } from "../../../core/continents.ts";
import { fileLink } from "../../../core/files/links.ts";
import { orRefusal, Refusal } from "../../../core/refusal.ts";
import { DAY, formatDateTime, SECOND } from "../../../core/time.ts";
import { warnOfNoEffect } from "../../shared/no-effect.ts";
import { type AlibabaContext, perSecond } from "../shared/call.ts";
import { readSpan } from "../shared/cdn/statistics/ranges.ts";
import { choice, commaList, unsupported } from "../shared/parameters.ts";
import { action } from "./action.ts";
import { INVALID_PARAMETER } from "./errors.ts";

const LONGEST_BLOCK = 10_000 * DAY;
const UNASKED = "Every account may call it";
const FAILURE = "The Code of a failure is 1";

export const SetCdnFullDomainsBlockIP = action("SetCdnFullDomainsBlockIP", {
  resources: () => [SERVICE],
  run({ IPList, OperationType, BlockInterval, UpdateType }, call) {
    const ranges = commaList("IPList", IPList, 1000);
    if (choice("OperationType", OperationType, ["block", "unblock"]) === "unblock") {
      warnOfNoEffect(call, { BlockInterval, UpdateType }, "BlockInterval", "UpdateType");
      setBlocks(call, ranges, 0);
    } else {
      const lasts = (BlockInterval ?? 0) * SECOND;
      if (lasts < 0 || lasts > LONGEST_BLOCK) {
        throw unsupported("BlockInterval", `BlockInterval is from 0 to ${LONGEST_BLOCK / SECOND} seconds`);
      }
      const keepLonger = choice("UpdateType", UpdateType ?? "cover", ["cover", "uncover"]) === "uncover";
      setBlocks(call, ranges, lasts || Number.POSITIVE_INFINITY, keepLonger);
      checkBlockQuota(call);
    }
    return { Code: 0, Message: "OK" };
  },
  errors: {
    "bad-value": INVALID_PARAMETER,
    "wrong-type": INVALID_PARAMETER,
    "quota-spent": { code: "QuotaExceeded", message: "The quota is exceeded." },
  },
  guesses: [
    UNASKED,
    "Without BlockInterval a block has no end",
    "It holds at once",
    "Only the very range is unblocked",
  ],
});

/** The two reads report bad input inside a success, with a Code that is not 0. */
function orFailure<Reply>(call: AlibabaContext, read: () => Reply, failure: (reason: string) => Reply): Reply {
  const reply = orRefusal(read);
  if (!(reply instanceof Refusal)) return reply;
  call.warn(`the reply's Code is 1: ${reply.message}`);
  return failure(reply.message);
}

export const DescribeCdnFullDomainsBlockIPConfig = action("DescribeCdnFullDomainsBlockIPConfig", {
  resources: () => [SERVICE],
  run({ IPList }, call) {
    function read() {
      const blocks = blocksNow(call, IPList === undefined ? undefined : commaList("IPList", IPList, 50));
      return { Code: 0, Message: fileLink<FileSubject>(call, { blocks }, "blocklist.txt", 3 * DAY) };
    }
    return orFailure(call, read, (Message) => ({ Code: 1, Message }));
  },
  guesses: [UNASKED, FAILURE, "The file's times are in UTC+8, and a block without an end shows the year 9999"],
});

export const DescribeCdnFullDomainsBlockIPHistory = action("DescribeCdnFullDomainsBlockIPHistory", {
  resources: () => [SERVICE],
  run({ IPList, ...times }, call) {
    function read() {
      const { from, to } = readSpan(times, call.now);
      if (to - from > 90 * DAY) throw unsupported("EndTime", "EndTime must be within 90 days of StartTime");
      const IPBlockInfo = commaList("IPList", IPList, 50).flatMap((range) => {
        const changes = findBlock(call, range)?.changes ?? [];
        const BlockIP = endsOf(range)?.join("~") ?? range;
        const made = changes.filter((change) => isBlocking(change) && change.at >= from && change.at < to + SECOND);
        if (made.length === 0) return [{ BlockIP, DeliverTime: "", Status: "Failed" }];
        return made.reverse().map(({ at }) => ({ BlockIP, DeliverTime: formatDateTime(at), Status: "Success" }));
      });
      return { Code: 0, Description: "OK", IPBlockInfo };
    }
    return orFailure(call, read, (Description) => ({ Code: 1, Description, IPBlockInfo: [] }));
  },
  guesses: [UNASKED, FAILURE, "Times are in UTC+8", "An address without a record has the status Failed"],
});

const LOCALES = { zh: "zh-CN", en: "en", jp: "ja" };

export const DescribeBlockedRegions = action("DescribeBlockedRegions", {
  resources: () => [SERVICE],
  run({ Language }) {
    const language = choice("Language", Language, ["zh", "en", "jp"]);
    const names = new Intl.DisplayNames(LOCALES[language], { type: "region" });
    const InfoItem = CONTINENTS.flatMap(({ name, countries }) =>
      countries.map((code) => ({
        Continent: name[language],
        CountriesAndRegions: code,
        CountriesAndRegionsName: names.of(code),
      })),
    );
    return { InfoList: { InfoItem } };
  },
  rate: perSecond(50),
  guesses: ["It lists the codes that ali_location takes, with Unicode's names"],
});
