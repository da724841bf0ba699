// Mocha loads this before any test, in each of its processes.
import { newAuthorityFolder } from "./folders.ts";

// The user's own CA is left alone. Keys are slow to make, so the tests of a process share one.
process.env.CDNSIM_CA_DIR = newAuthorityFolder();

// No test leaves loopback, and reading this machine's CAs can double the time that Node takes to start.
delete process.env.NODE_EXTRA_CA_CERTS;

const printError = console.error;
const held = [];

/** What an emulator says to its user, such as a seed's warnings, shows only if the test fails. A defect always shows. */
export const mochaHooks = {
  beforeAll() {
    console.error = (...parts) => (typeof parts[0] === "string" ? held.push(parts) : printError(...parts));
  },
  afterEach() {
    for (const parts of held.splice(0)) if (this.currentTest.isFailed()) printError(...parts);
  },
  afterAll() {
    console.error = printError;
  },
};
