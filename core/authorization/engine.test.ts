import assert from "node:assert/strict";
import fc from "fast-check";
import { authorize } from "./engine.ts";
import { matchesWildcard } from "./wildcard.ts";

const check = (property) => fc.assert(property, { seed: 3, numRuns: 400 });

// Few names, so that statements and requests meet often.
const patterns = fc.record({
  any: fc.subarray(["*", "a", "a*", "*b", "ab", "b"], { maxLength: 2 }),
  except: fc.subarray(["ab"]),
});
const condition = fc.record({
  operator: fc.constant("equal"),
  key: fc.constant("colour"),
  test: fc.constant("text"),
  values: fc.subarray(["red", "blue"], { minLength: 1 }),
  negated: fc.boolean(),
  ifExists: fc.boolean(),
});
const statementOf = (effect) =>
  fc.record({ effect, actions: patterns, resources: patterns, conditions: fc.array(condition, { maxLength: 1 }) });
const statements = fc.array(statementOf(fc.constantFrom("allow", "allow", "allow", "deny")), { maxLength: 8 });
const request = fc.record({
  action: fc.constantFrom("a", "AB", "b"),
  resource: fc.oneof(fc.constant("any"), fc.subarray(["a", "ab", "b"], { minLength: 1 })),
  context: fc.record({ colour: fc.subarray(["red", "blue"]) }),
});

const layer = (list) => [{ name: "p", statements: list }];
const outcome = (identity, asked, session?) =>
  authorize({ identity: layer(identity), session: session && layer(session) }, asked).outcome;

describe("the policy engine", () => {
  it("is tested on cases of all three outcomes", () => {
    const outcomes = fc
      .sample(fc.tuple(statements, request), { seed: 3, numRuns: 400 })
      .map(([list, asked]) => outcome(list, asked));
    for (const kind of ["allowed", "denied", "not-allowed"])
      assert.ok(outcomes.filter((it) => it === kind).length > 30, kind);
  });

  it("does not care for order, duplicates, or how statements are spread over policies", () => {
    const shuffled = statements.chain((list) =>
      fc.tuple(fc.constant(list), fc.shuffledSubarray([...list, ...list], { minLength: 2 * list.length })),
    );
    check(
      fc.property(shuffled, request, ([list, again], asked) => {
        const identity = again.flatMap((statement) => layer([statement]));
        assert.equal(authorize({ identity }, asked).outcome, outcome(list, asked));
      }),
    );
  });

  it("never allows more for an added deny, nor less for an added allow", () => {
    check(
      fc.property(statements, statementOf(fc.constant("deny")), request, (list, deny, asked) => {
        if (outcome([...list, deny], asked) === "allowed") assert.equal(outcome(list, asked), "allowed");
        if (outcome(list, asked) === "allowed")
          assert.equal(outcome([...list, { ...deny, effect: "allow" }], asked), "allowed");
      }),
    );
  });

  it("allows a session exactly what both of its layers allow", () => {
    check(
      fc.property(statements, statements, request, (identity, session, asked) => {
        const both = outcome(identity, asked) === "allowed" && outcome(session, asked) === "allowed";
        assert.equal(outcome(identity, asked, session) === "allowed", both);
      }),
    );
  });

  it("names a deciding statement that would decide the same alone", () => {
    check(
      fc.property(statements, request, (list, asked) => {
        const verdict = authorize({ identity: layer(list) }, asked);
        assert.equal(verdict.findings.length, list.length);
        assert.equal(outcome(verdict.decidedBy ? [list[verdict.decidedBy.index]] : [], asked), verdict.outcome);
      }),
    );
  });
});

describe("wildcards", () => {
  it("agree with regular expressions", () => {
    const text = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
    check(
      fc.property(
        text("a", "b", "*", "*", "?"),
        text("a", "b", "*", "?"),
        fc.boolean(),
        (pattern, name, questionMark) => {
          const source = pattern.replaceAll("?", questionMark ? "." : "\\?").replaceAll("*", ".*");
          assert.equal(matchesWildcard(pattern, name, questionMark), new RegExp(`^${source}$`).test(name));
        },
      ),
    );
  });

  it("finish on a pattern that a backtracking matcher never would", () => {
    assert.equal(matchesWildcard(`${"*a".repeat(500)}b`, "a".repeat(5000)), false);
  });
});
