import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Keeps a suite's CA in a temporary folder, and so out of the user's own. */
export function useTemporaryAuthority() {
  const authority = { folder: "" };
  let former = "";
  before(() => {
    former = process.env.CDNSIM_CA_DIR ?? "";
    // A name that a shell would trip on.
    authority.folder = mkdtempSync(join(tmpdir(), "cdnsim's $CA "));
    process.env.CDNSIM_CA_DIR = authority.folder;
  });
  after(() => {
    process.env.CDNSIM_CA_DIR = former;
    rmSync(authority.folder, { recursive: true });
  });
  return authority;
}
