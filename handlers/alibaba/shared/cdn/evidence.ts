// What the evidence of both versions shares.

export const SOURCES = ["handlers/alibaba/shared", "server/wire/alibaba-errors.ts"];

/** Why a published code is never given. */
export const REASONS = {
  pattern: "It is a pattern for codes, whose instances are given",
  notEmulated: "Only actions that are not emulated list it",
  orders: "cdnsim has no orders, payment methods or checks of identity",
  staff: "It follows from a mode or an account that only Alibaba's staff set up",
  backend: "It reports a failure inside Alibaba. A fault rule can inject it",
  certificate: "No source tells its cause from that of another certificate code, which is given",
  groups: "A resource group is always usable here",
  topLevel: "No source says what makes a TopLevelDomain exist, so any name passes, with a warning",
  throttling: "The gateway is recorded to answer Throttling.User",
  unknownParameter: "An unknown parameter passes, with a warning",
};
