import { Type } from "@sinclair/typebox";
import { ALL_DOMAINS } from "../../../core/authorization/access.ts";
import { action } from "../shared/call.ts";

/** Tools list both products' domains, and some give up if this one is refused. */
export const DescribeDcdnUserDomains = action("DescribeDcdnUserDomains", {
  input: {
    PageNumber: Type.Optional(Type.Integer({ minimum: 1, maximum: 100_000 })),
    PageSize: Type.Optional(Type.Integer({ minimum: 1, maximum: 500 })),
  },
  guesses: ["the status and the text when DCDN is not opened"],
  resources: () => [ALL_DOMAINS],
  run: ({ PageNumber = 1, PageSize = 20 }) => ({ PageNumber, PageSize, TotalCount: 0, Domains: { PageData: [] } }),
});
