import assert from "node:assert/strict";
import { firstViolation } from "./validate.ts";

const node = { $ref: "#/$defs/Node" };
const tree = {
  type: "object",
  properties: { top: node },
  $defs: {
    Node: {
      type: "object",
      properties: { size: { type: "integer", minimum: 0 }, children: { type: "array", items: node } },
      required: ["size"],
    },
  },
};

describe("a schema that refers to its models", () => {
  const nested = (last) => ({ top: { size: 1, children: [{ size: 2 }, { size: 3, children: [last] }] } });

  it("gives the whole path, the value and the rule of a violation at any depth", () => {
    const { keyword, instancePath, data, parentSchema } = firstViolation(nested({ size: -1 }), tree);
    assert.deepEqual(
      [keyword, instancePath, data, parentSchema],
      ["minimum", "/top/children/1/children/0/size", -1, tree.$defs.Node.properties.size],
    );
    assert.deepEqual(firstViolation(nested({}), tree).params, { missingProperty: "size" });
    assert.equal(firstViolation(nested({ size: 0 }), tree), undefined);
  });

  it("does not take another schema's model of the same name", () => {
    const flat = { ...tree, $defs: { Node: { type: "string" } } };
    assert.deepEqual(
      [tree, flat].map((schema) => firstViolation({ top: "text" }, schema)?.keyword),
      ["type", undefined],
    );
  });
});
