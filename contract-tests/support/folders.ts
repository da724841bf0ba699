import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const parent = mkdtempSync(join(tmpdir(), "cdnsim-"));
process.on("exit", () => rmSync(parent, { recursive: true, force: true }));

/** An empty folder, which is removed when this process ends. */
export const newFolder = (prefix = "test-") => mkdtempSync(join(parent, prefix));

/** A folder for a CA, with a name that a shell would trip on. */
export const newAuthorityFolder = () => newFolder("cdnsim's $CA ");
