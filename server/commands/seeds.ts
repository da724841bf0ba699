import type { Command } from "commander";

export function addSeedCommands(_program: Command): void {}
