import { Type } from "@sinclair/typebox";
import { control, Nothing } from "./declaration.ts";
import { describeApi } from "./openapi.ts";
import * as accounts from "./routes/accounts.ts";
import * as authorize from "./routes/authorize.ts";
import * as calls from "./routes/calls.ts";
import * as check from "./routes/check.ts";
import * as clock from "./routes/clock.ts";
import * as edge from "./routes/edge.ts";
import * as faults from "./routes/faults.ts";
import * as incidents from "./routes/incidents.ts";
import * as leastPrivilege from "./routes/least-privilege.ts";
import * as origins from "./routes/origins.ts";
import * as perform from "./routes/perform.ts";
import * as permittedDomains from "./routes/permitted-domains.ts";
import * as projectGrants from "./routes/project-grants.ts";
import * as sandboxes from "./routes/sandboxes.ts";
import * as server from "./routes/server.ts";
import * as snapshots from "./routes/snapshots.ts";
import * as state from "./routes/state.ts";
import * as watches from "./routes/watches.ts";

const getOpenApi = control({
  route: "GET openapi.json",
  summary: "This document",
  input: Nothing,
  output: Type.Unsafe<object>({ type: "object" }),
  methods: { openApi: { emulatorOnly: true, summary: "The control API's OpenAPI document" } },
  run: (): object => describeApi(CONTROLS),
});

/** By the names that are their OpenAPI operation ids. */
export const CONTROLS = {
  ...server,
  ...sandboxes,
  getOpenApi,
  ...state,
  ...snapshots,
  ...clock,
  ...faults,
  ...incidents,
  ...calls,
  ...accounts,
  ...projectGrants,
  ...authorize,
  ...check,
  ...permittedDomains,
  ...leastPrivilege,
  ...perform,
  ...origins,
  ...edge,
  ...watches,
};

export type ControlName = keyof typeof CONTROLS;
