import { wordsOf } from "../../../core/text.ts";
import type { Evidence } from "../../shared/evidence.ts";
import { WHY } from "../shared/evidence.ts";
import { MESSAGES } from "./messages.ts";

export const evidence: Evidence = {
  recorded: {
    RefreshCdnUrl: "lxl80/hexo-deployer-cos-cdn, issue 5",
    SetHttpsInfo: "serverless-components/tencent-website, issue 5",
  },
  codes: {
    published: Object.keys(MESSAGES),
    sources: [],
    neverGiven: {
      [WHY.internal]: wordsOf(
        "-9021 -9015 -9014 -9011 9000 9114 9118 9151 9182 9336 9400 22038 22200 22402 22800 23234 23235",
      ),
      [WHY.twin]: wordsOf(
        "9092 9093 9103 9105 9112 9135 9163 9302 9303 9305 9307 9313 9314 9320 9334 9335 9362 9364 9366 20005 20011 21000 21002 22036 22041 22063 22701 22714 23103 23230 25002 25010 28008",
      ),
      [WHY.approved]: wordsOf("1001 1002 1003 9170 25015"),
      "It needs one of Tencent's own lists of names, which are not published": wordsOf("20008 20010"),
      "A query that finds nothing answers with an empty list, by a guess": wordsOf("-9009 21001 22300"),
      "A blank parameter counts as a missing one": wordsOf("9166"),
      "No action takes a cache time's unit, several domains for one certificate, or HTTPS alone to the origin":
        wordsOf("9192 9339 22716"),
      "A COS origin's bucket is not looked up": wordsOf("22401 22403 22405"),
    },
  },
};
