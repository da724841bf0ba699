import { Type } from "@sinclair/typebox";
import type { FaultRule } from "../../../core/faults/rules.ts";
import { oneOf } from "../../../core/schema/types.ts";
import { MINUTE } from "../../../core/time.ts";
import { UsageError } from "../../../core/usage-error.ts";
import { wireIdOf } from "../../emulator/keys.ts";
import { ControlError, control, members, Nothing } from "../declaration.ts";
import { callersOf } from "../identities.ts";
import { routesOf, servicesOf } from "../operations.ts";
import { ApiName, KeyId, named, Word } from "../shapes.ts";

const MOST_RULES = 200;
const EFFECTS = ["error", "throttle", "delayMs", "drop", "failTasks"] as const;

const onlyTrue = (description: string) =>
  Type.Optional(Type.Unsafe<true>({ type: "boolean", enum: [true], description }));

const Fault = named(
  "Fault",
  members({
    action: Type.Optional(Type.String({ ...Word, description: "Every action, if absent or *" })),
    api: Type.Optional(ApiName),
    key: Type.Optional(KeyId),
    skip: Type.Optional(Type.Integer({ minimum: 0, description: "How many matching calls pass before the first hit" })),
    times: Type.Optional(Type.Integer({ minimum: 1, description: "Without it, the rule holds until it is removed" })),
    error: Type.Optional(
      Type.Unsafe<string | number>({
        type: ["string", "integer"],
        pattern: "^[\\w.-]{1,128}$",
        description: "Any code",
      }),
    ),
    message: Type.Optional(Type.String({ minLength: 1, maxLength: 2000, description: "With error" })),
    status: Type.Optional(Type.Integer({ minimum: 400, maximum: 599, description: "With error: the HTTP status" })),
    throttle: onlyTrue("The API's own throttling error"),
    delayMs: Type.Optional(Type.Integer({ minimum: 1, maximum: 5 * MINUTE, description: "Holds the reply back" })),
    drop: Type.Optional({
      ...oneOf("before", "after"),
      description: "Closes the connection before the call runs, or after it has committed",
    }),
    failTasks: onlyTrue("The call succeeds, and its purges or prefetches end in failure"),
  }),
  "Which calls a rule hits, and exactly one of error, throttle, delayMs, drop and failTasks",
);

const Rule = named(
  "FaultRule",
  Type.Object({
    id: Type.Integer(),
    ...Fault.properties,
    api: Type.Optional(Type.String()),
    hits: Type.Integer(),
  }),
);

function viewRule({ seen: _, ...rule }: FaultRule) {
  return rule;
}

export const addFault = control({
  route: "POST faults",
  summary: `Add a rule, with exactly one of ${EFFECTS.join(", ")}. The oldest rule that matches a call hits it`,
  input: Fault,
  output: Rule,
  methods: { "faults.add": { takes: [{ rest: "fault" }] } },
  async run(fault, { sandbox }) {
    const { action = "*", api, key, error, message, status } = fault;
    if (EFFECTS.filter((effect) => fault[effect] !== undefined).length !== 1) {
      throw new UsageError(`A rule needs exactly one of ${EFFECTS.join(", ")}.`);
    }
    if (error === undefined && (message || status)) throw new UsageError("message and status go with error.");
    const clouds = key ? callersOf(sandbox, { key }).map(({ account }) => account.cloud) : undefined;
    // A rule for one cloud's key and the other's API would never hit.
    servicesOf(api, clouds);
    const [route] = action === "*" ? [] : await routesOf(action, api, clouds);
    if (sandbox.faults.all().length >= MOST_RULES) {
      throw new ControlError(409, `A sandbox has at most ${MOST_RULES} rules, spent ones included. Remove some.`);
    }
    return viewRule(sandbox.faults.add({ ...fault, action: route?.action.name, key: key && wireIdOf(sandbox, key) }));
  },
});

export const listFaults = control({
  route: "GET faults",
  summary: "The rules, oldest first, each with its hits",
  input: Nothing,
  output: Type.Object({ faults: Type.Array(Rule) }),
  methods: { "faults.list": { gives: "faults" } },
  run: (_, { sandbox }) => ({ faults: sandbox.faults.all().map(viewRule) }),
});

export const clearFaults = control({
  route: "DELETE faults",
  summary: "Remove every rule",
  input: Nothing,
  output: Nothing,
  methods: { "faults.clear": {} },
  run(_, { sandbox }) {
    sandbox.faults.clear();
    return {};
  },
});

export const removeFault = control({
  route: "DELETE faults/{id}",
  summary: "Remove one rule",
  input: members({ id: Type.Integer() }),
  output: Nothing,
  methods: { "faults.remove": { takes: ["id"] } },
  run({ id }, { sandbox }) {
    if (!sandbox.faults.remove(id)) throw new ControlError(404, `There is no fault rule ${id}.`);
    return {};
  },
});
