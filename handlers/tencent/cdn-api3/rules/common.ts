import { checkedInUse, type Rule } from "../../../../core/clouds/tencent/rules/rule.ts";

/** A sample that is undefined stands for the value of the tests' own valid request, such as today's date. */
export const USUAL = undefined;

export const LONG_AGO = "2000-01-01 00:00:00";

export const word = (valid: string): Rule => checkedInUse(valid, "other");

export const OWN_DOMAIN = checkedInUse(USUAL, "absent.example.com");
export const PROJECT = checkedInUse(0, 9);
export const AREA = word("mainland");
export const PRODUCT = word("ecdn");

export const paged = (most?: number) => ({
  Offset: checkedInUse(0, -1),
  Limit: most ? checkedInUse(most, most + 1) : checkedInUse(1, -1),
});
