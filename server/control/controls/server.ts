import { Type } from "@sinclair/typebox";
import { UsageError } from "../../../core/usage-error.ts";
import manifest from "../../../package.json" with { type: "json" };
import { keysBySeedId } from "../../keys.ts";
import { readOrigins, readPace } from "../../options.ts";
import { ControlError, control, members, Nothing } from "../control.ts";
import { imageOf, PostedSeed } from "../seeds.ts";
import { Keys, mapOf, Word } from "../shapes.ts";

export const getHealth = control({
  route: "GET health",
  summary: "Whether cdnsim answers. It needs no admin token",
  input: Nothing,
  output: Type.Object({ status: Type.Literal("ok"), version: Type.String() }),
  run: () => ({ status: "ok" as const, version: manifest.version }),
});

export const getCaCertificate = control({
  route: "GET ca.pem",
  summary: "The certificate that clients must trust to use TLS or the proxy",
  input: Nothing,
  output: Type.String(),
  replyType: "application/x-pem-file",
  run: async () => (await (await import("../../tls/authority.ts")).caCertificate()).pem,
});

export const createSandbox = control({
  route: "POST sandboxes",
  summary: "Open an isolated world, with its own keys, clock, faults and journal. What is left out is the server's",
  serverWide: true,
  input: members({
    seed: Type.Optional(PostedSeed),
    pace: Type.Optional(Type.String({ ...Word, description: "instant, realistic or a duration" })),
    rateLimits: Type.Optional(Type.Boolean()),
    origins: Type.Optional(mapOf(Type.String({ maxLength: 2048 }), "Added to the server's")),
  }),
  output: Type.Object({ id: Type.String(), keys: Keys }),
  async run({ seed, pace, rateLimits, origins }, { services, sandbox: main }) {
    const sandbox = services.sandboxes.open({
      pace: pace === undefined ? main.pace : readPace(pace),
      rateLimits: rateLimits ?? main.rates !== undefined,
      origins: readOrigins(origins, main.origins),
      seeded: seed === undefined ? main.seeded : await imageOf(seed, services),
    });
    if (sandbox) return { id: sandbox.id, keys: keysBySeedId(sandbox) };
    const { most } = services.sandboxes.limits;
    throw new ControlError(429, `${most} sandboxes are open, which is the most. Delete one, or raise --max-sandboxes.`);
  },
});

export const listSandboxes = control({
  route: "GET sandboxes",
  summary: "The open sandboxes, the default one first",
  serverWide: true,
  input: Nothing,
  output: Type.Object({ sandboxes: Type.Array(Type.Object({ id: Type.String() })) }),
  run: (_, { services }) => ({ sandboxes: services.sandboxes.all().map(({ id }) => ({ id })) }),
});

export const deleteSandbox = control({
  route: "DELETE sandboxes/{id}",
  summary: "Close a sandbox. Its keys stop working",
  serverWide: true,
  input: members({ id: Word }),
  output: Nothing,
  run({ id }, { services: { sandboxes } }) {
    if (id === sandboxes.main.id) throw new UsageError("The default sandbox cannot be deleted, only reset.");
    if (!sandboxes.find(id)) throw new ControlError(404, `The sandbox ${id} does not exist, or has been closed.`);
    sandboxes.delete(id);
    return {};
  },
});
