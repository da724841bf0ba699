import assert from "node:assert/strict";
import { validArguments, withChanges } from "../../../../contract-tests/support/alibaba-functions.ts";
import { MATCH_TYPES } from "../conditions.ts";
import { argumentBreaches, argumentsOf } from "./arguments.ts";
import { judge } from "./breaches.ts";
import { SUBJECTS } from "./condition-limits.ts";
import { PATTERN } from "./forms.ts";
import { FUNCTIONS } from "./index.ts";
import { FREE } from "./values.ts";

const refusals = (breaches) => breaches.filter(({ force }) => force !== "advised");

describe("Alibaba's configuration functions", () => {
  it("has an id of its own for each of the 65 on the vendor's list, and for green_manager", () => {
    const ids = Object.values(FUNCTIONS).flatMap(({ id }) => id ?? []);
    assert.deepEqual([ids.length, new Set(ids).size], [66, 66]);
  });

  it("gives every argument a rule that can fail, or the mark that it is free", () => {
    for (const [name, declared] of Object.entries(FUNCTIONS)) {
      for (const [parameter, { rules }] of argumentsOf(declared)) {
        const canFail = ({ accepts, invalid }) => invalid !== undefined && !accepts(invalid);
        assert.ok(rules[0] === FREE || (rules.length > 0 && rules.every(canFail)), `${parameter} of ${name}`);
      }
    }
  });

  for (const [name, declared] of Object.entries(FUNCTIONS)) {
    it(`holds ${name} to each of its rules`, () => {
      const breachesWith = (changes) => argumentBreaches(name, withChanges(validArguments(name), changes));
      const softened = (force) => (declared.tolerant && force === "firm" ? "stated" : force);
      assert.deepEqual(breachesWith({}), []);
      assert.equal(breachesWith({ misspelt: "on" })[0].kind, "unknown-argument");

      for (const [parameter, { required, rules }] of argumentsOf(declared)) {
        const about = (value) =>
          breachesWith({ [parameter]: value }).filter(({ facts }) => facts.parameter === parameter);
        assert.deepEqual(about(rules.at(-1).valid), [], parameter);
        for (const { invalid, force, wanted } of rules.filter((rule) => rule !== FREE)) {
          const [breach] = about(invalid);
          assert.deepEqual([breach?.force, breach?.reason.endsWith(wanted)], [softened(force), true], parameter);
        }
        if (required) assert.equal(refusals(about(undefined))[0]?.kind, "missing-argument", parameter);
        else assert.deepEqual(about(""), about(undefined), parameter);
      }
      for (const { invalid, force, reason } of declared.constraints ?? []) {
        const breach = breachesWith(invalid).find((one) => one.reason.endsWith(reason));
        assert.equal(breach?.force, softened(force), reason);
      }
    });
  }

  it("only warns of a newly required argument while its function is off", () => {
    const forces = (enable) => argumentBreaches("image_transform", { enable }).map(({ force }) => force);
    assert.deepEqual([forces("on"), forces("off")], [["stated"], ["advised"]]);
  });

  it("lets a stored breach pass with a warning, but not another of the same rule", () => {
    const warnings = [];
    const stored = { ali_limit_rate: "1Mbps" };
    const set = (args) => judge({ warn: (text) => warnings.push(text) }, argumentBreaches("limit_rate", args, stored));
    set({ ...stored, ali_limit_rate_after: "1m" });
    assert.match(warnings.join(), /ali_limit_rate of limit_rate must be .*Alibaba would refuse it/);
    assert.throws(() => set({ ali_limit_rate: "2Mbps" }), /ali_limit_rate of/);
    assert.throws(() => set({ ...stored, ali_limit_rate_after: "1MB" }), /ali_limit_rate_after of/);
  });

  it("takes the constructs that only PCRE has", () => {
    const patterns = [
      "(?i)^/a",
      "^/(?P<id>\\d++)/(?P=id)",
      "^/(?>a|b)(?i:c)",
      "^/\\Qa(\\E",
      "^/[\\w-.]+\\z",
      "^/[[:alpha:]]",
    ];
    for (const pattern of patterns) assert.ok(PATTERN.accepts(pattern), pattern);
    for (const pattern of ["^/[a", "*.jpg", "^/a)", "^/a\\"]) assert.ok(!PATTERN.accepts(pattern), pattern);
  });
});

describe("the limits of Alibaba's conditions", () => {
  const TEST = { matchType: "uri", matchOperator: "contains", matchValue: ["/a"], negate: false };
  const group = (...criteria) => ({ logic: "or", criteria });
  const forcesOf = (match) =>
    argumentBreaches("condition", { rule: JSON.stringify({ name: "a", status: "enable", match }) }).map(
      ({ force }) => force,
    );
  const forcesOfTest = (changes) => forcesOf(group({ ...TEST, ...changes }));

  for (const matchType of MATCH_TYPES) {
    it(`holds ${matchType} to its operators and values`, () => {
      const { operators, value, isNamed } = SUBJECTS[matchType];
      const test = { matchType, matchObject: "a", matchOperator: operators[0], matchValue: value.valid };
      assert.deepEqual(forcesOfTest(test), []);
      assert.deepEqual(forcesOfTest({ ...test, matchOperator: "regex" }), ["stated"]);
      const other = operators.includes("equals") ? "contains" : "equals";
      assert.deepEqual(forcesOfTest({ ...test, matchOperator: other }), ["stated"]);
      assert.deepEqual(forcesOfTest({ ...test, matchObject: undefined }), isNamed ? ["stated"] : []);
      if (value !== FREE) assert.deepEqual(forcesOfTest({ ...test, matchValue: value.invalid }), [value.force]);
    });
  }

  it("takes 20 tests, 3 levels and 32 values, and no more", () => {
    const tests = (count) => group(TEST, group(...Array(count - 1).fill(TEST)));
    const values = (count, matchType) => group({ ...TEST, matchType, matchValue: Array(count).fill("/a") });
    for (const fits of [tests(20), group(group(group(TEST))), values(32, "uri")]) assert.deepEqual(forcesOf(fits), []);
    for (const over of [tests(21), group(group(group(group(TEST)))), values(33, "uri")]) {
      assert.deepEqual(forcesOf(over), ["stated"]);
    }
    assert.deepEqual([forcesOf(values(33, "useragent")), forcesOf(group())], [["advised"], ["advised"]]);
  });

  it("compares only with a number", () => {
    const test = { matchType: "header", matchObject: "Age", matchOperator: "ge" };
    assert.deepEqual(forcesOfTest({ ...test, matchValue: 5 }), []);
    assert.deepEqual(forcesOfTest({ ...test, matchValue: "five" }), ["stated"]);
  });
});
