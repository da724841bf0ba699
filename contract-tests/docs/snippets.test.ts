// Follows each page of the manual from top to bottom. CONTRIBUTING.md lists the marks.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/process.ts";
import { isTranslation, PAGES } from "./pages.ts";
import { newHome, openReader } from "./reader.ts";

async function saveDomains(reader, name, Offset) {
  const operation = { cloud: "tencent", action: "DescribeDomainsConfig", input: { Offset, Limit: 2 } };
  reader.write(name, JSON.stringify((await reader.emulator.perform(operation)).data));
}

/** What a page takes its reader to have already. */
const GIVEN = {
  "docs/edge.md": (reader) => reader.write("public/index.html", "A site"),
  "docs/import.md": (reader) =>
    Promise.all([saveDomains(reader, "page1.json", 0), saveDomains(reader, "page2.json", 2)]),
  "docs/guide.md": (reader) => saveDomains(reader, "domains.json", 0),
};

function assertPrinted(expected, output, place) {
  const lines = output.split(/\r?\n/);
  let next = 0;
  for (const line of expected.split("\n").filter(Boolean)) {
    const parts = line.split("...").map((part) => part.replace(/[^\w ]/g, "\\$&"));
    const pattern = new RegExp(`^${parts.join(".*")}$`);
    next = lines.findIndex((printed, index) => index >= next && pattern.test(printed)) + 1;
    assert.ok(next > 0, `${place} shows "${line}", but this was printed:\n${output}`);
  }
}

async function follow({ blocks }, reader) {
  let output = "";
  for (const block of blocks) {
    const { mark, code, place } = block;
    if (mark.startsWith("file ")) reader.write(mark.slice("file ".length), code);
    if (mark === "serve") await reader.serve(block);
    if (mark === "output") assertPrinted(code, output, place);
    if (mark === "seed") {
      const sandbox = await reader.emulator.sandboxes.create({ seed: code });
      assert.deepEqual(sandbox.seedWarnings(), [], place);
    }
    if (mark.startsWith("run")) {
      await reader.emulator.calls.clear();
      const result = await reader.run(block);
      output = result.output;
      assert.equal(result.code, Number(/\d+$/.exec(mark) ?? 0), `${place} exited with ${result.code}:\n${output}`);
      // Some clients print a refusal, and exit with 0.
      if (mark === "run, under cdnsim") {
        const [, calls, denied, errors] = /(\d+) calls?, (\d+) denied, (\d+) error/.exec(output).map(Number);
        assert.ok(calls > denied + errors, `${place} made no call that passed:\n${output}`);
      } else if (block.language === "js" && code.includes("4590")) {
        assert.deepEqual(
          (await reader.emulator.calls.list()).map(({ outcome }) => outcome),
          ["ok"],
          place,
        );
      }
    }
  }
}

const isFollowed = ({ mark }) => /^(run|run, exits \d+|run, under cdnsim|serve|output|seed|file \S+)$/.test(mark);

function isAccountedFor(block, index, { path, blocks }) {
  const [, file] = /^file (\S+)$/.exec(block.mark) ?? [];
  if (file) return blocks.slice(index + 1).some((later) => isFollowed(later) && later.code.includes(file));
  const [, test] = /^tested by (\S+)$/.exec(block.mark) ?? [];
  if (test) return readFileSync(join(ROOT, test), "utf8").includes(path);
  return isFollowed(block) || /^not run: \S/.test(block.mark);
}

describe("the manual's code blocks", function () {
  this.timeout(300_000);
  const home = newHome();
  const pages = PAGES.filter((page) => !isTranslation(page));

  it("are each run, or marked with a reason", () => {
    const others = pages.flatMap((page) => page.blocks.filter((block, index) => !isAccountedFor(block, index, page)));
    assert.deepEqual(
      others.map(({ place }) => place),
      [],
    );
  });

  for (const page of pages.filter(({ blocks }) => blocks.some(isFollowed))) {
    it(`work in ${page.path}`, async () => {
      const reader = await openReader(home);
      try {
        await GIVEN[page.path]?.(reader);
        await follow(page, reader);
      } finally {
        await reader.close();
      }
    });
  }
});
