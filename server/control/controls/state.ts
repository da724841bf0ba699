import { Type } from "@sinclair/typebox";
import { exportSeed as seedOf } from "../../../seed/export.ts";
import { keysBySeedId, seedIdOf } from "../../keys.ts";
import { control, members, Nothing } from "../control.ts";
import { imageOf, PostedSeed } from "../seeds.ts";
import { Keys } from "../shapes.ts";

export const reset = control({
  route: "POST reset",
  summary: "Go back to the seed that the sandbox started with: state, clock, faults, journal and cache",
  input: Nothing,
  output: Nothing,
  run(_, { sandbox }) {
    sandbox.reset();
    return {};
  },
});

export const loadSeed = control({
  route: "POST seed",
  summary: "Replace the state with the body, whole or not at all. The clock returns to the present",
  input: members({ seed: PostedSeed }),
  rawBody: "seed",
  output: Type.Object({ keys: Keys }),
  async run({ seed }, { services, sandbox }) {
    sandbox.load({ image: await imageOf(seed, services) });
    return { keys: keysBySeedId(sandbox) };
  },
});

export const exportSeed = control({
  route: "GET export",
  summary: "The state as a seed that loads back, keys and their secrets included",
  input: Nothing,
  output: Type.Unsafe<object>({ type: "object", description: "A seed" }),
  run: (_, { sandbox }) => seedOf(sandbox, (id) => seedIdOf(sandbox, id)),
});
