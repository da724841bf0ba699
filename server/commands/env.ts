import type { Command } from "commander";

export function addEnvCommand(_program: Command): void {}
