import assert from "node:assert/strict";
import { conditionHolds } from "../../../authorization/conditions.ts";
import { readConditions } from "./conditions.ts";

const TAG = "qcs:resource_tag";
const NOON = "2030-01-01T12:00:00Z";
const AROUND_NOON = ["2030-01-01T11:59:59Z", NOON, "2030-01-01T12:00:01Z"];

function holds(operator, key, wanted, actual) {
  return readConditions({ [operator]: { [key]: wanted } }, []).every((it) => conditionHolds(it, { [key]: actual }));
}

describe("CAM's condition operators", () => {
  const orders = {
    equal: [false, true, false],
    not_equal: [true, false, true],
    less_than: [true, false, false],
    less_than_equal: [true, true, false],
    greater_than: [false, false, true],
    greater_than_equal: [false, true, true],
  };
  for (const [order, expected] of Object.entries(orders)) {
    it(`compares dates and numbers by ${order}`, () => {
      for (const noon of [NOON, "2030-01-01T20:00:00+08:00", "2030-01-01 12:00:00"]) {
        assert.deepEqual(
          AROUND_NOON.map((now) => holds(`date_${order}`, "qcs:current_time", noon, [now])),
          expected,
        );
      }
      assert.deepEqual(
        ["9", "10", "11"].map((uin) => holds(`numeric_${order}`, "qcs:uin", 10, [uin])),
        expected,
      );
    });
  }

  // The operator, its key and its value; then a request for which it holds, and one for which it fails.
  const cases = [
    ["string_equal", TAG, ["a&1", "b&2"], ["b&2"], ["B&2"]],
    ["string_equal", TAG, "a&1", ["x&1", "a&1"], []],
    ["string_not_equal", TAG, ["a&1", "b&2"], [], ["x&1", "b&2"]],
    ["string_equal_ignore_case", TAG, "a&b", ["A&B"], ["a&c"]],
    ["string_not_equal_ignore_case", TAG, "a&b", ["a&c"], ["A&B"]],
    ["string_like", TAG, "a&*", ["a&1"], ["b&1"]],
    ["string_not_like", TAG, "a&*", ["b&1"], ["a&1"]],
    ["string_equal_if_exist", TAG, "a&1", [], ["a&2"]],
    ["for_any_value:string_not_equal", TAG, "a&1", ["a&1", "b&2"], ["a&1"]],
    ["for_all_value:string_equal", TAG, ["a&1", "b&2"], ["a&1", "b&2"], ["a&1", "c&3"]],
    ["binary_equal", "qcs:uin", "7", ["7"], ["07"]],
    ["null_equal", TAG, true, [], ["a&1"]],
    ["null_equal", TAG, "false", ["a&1"], []],
    ["bool_equal", "qcs:mfa", false, ["0"], ["1"]],
    ["ip_equal", "qcs:ip", "203.0.113.3/24", ["::ffff:203.0.113.200"], ["203.0.114.1"]],
    ["ip_equal", "qcs:ip", "2001:db8::/32", ["2001:db8::1"], ["203.0.113.1"]],
    ["ip_not_equal", "qcs:ip", ["203.0.113.1", "203.0.113.2"], ["203.0.113.3"], ["203.0.113.2"]],
  ];
  for (const [operator, key, wanted, passing, failing] of cases) {
    it(`${operator} ${wanted}`, () => {
      assert.deepEqual(
        [passing, failing].map((actual) => holds(operator, key, wanted, actual)),
        [true, false],
      );
    });
  }

  it("refuses a number that has lost digits", () => {
    assert.throws(() => readConditions({ numeric_equal: { "qcs:uin": 2 ** 62 } }, []), /write it in quotes/);
  });
});
