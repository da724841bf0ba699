import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { Seed } from "../../seed/seed.ts";
import { CONTROLS } from "../../server/control/registry.ts";
import { ROOT, runCli } from "../support/process.ts";
import { isTranslation, PAGES, pageAt } from "./pages.ts";

/** As GitHub makes them. */
const anchorsOf = ({ prose }) =>
  [...prose.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

const linksOf = ({ path, prose }) =>
  [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, file, anchor]) => ({
    from: path,
    to: file ? posix.join(posix.dirname(path), file) : path,
    anchor,
  }));

const LINKS = PAGES.flatMap(linksOf);

const linesWhere = (isWrong) =>
  PAGES.flatMap(({ path, text }) =>
    text.split("\n").flatMap((line, index) => (isWrong(line) ? `${path}:${index + 1}` : [])),
  );

describe("the manual", () => {
  it("has links that resolve", () => {
    const resolves = ({ to, anchor }) => (anchor ? anchorsOf(pageAt(to)).includes(anchor) : existsSync(join(ROOT, to)));
    assert.ok(LINKS.length > 100);
    assert.deepEqual(
      LINKS.filter((link) => !resolves(link)),
      [],
    );
  });

  it("links only to what the package ships", () => {
    const shipped = [...manifest.files, "README.md", "LICENSE"];
    assert.deepEqual(
      LINKS.filter(({ to }) => !shipped.includes(to.split("/")[0])),
      [],
    );
  });

  it("lists every page in each README", () => {
    for (const readme of ["README.md", "README.zh-CN.md"]) {
      const listed = linksOf(pageAt(readme)).map(({ to }) => to.replace(".zh-CN", ""));
      const missing = PAGES.filter((page) => !isTranslation(page) && !listed.includes(page.path));
      assert.deepEqual([readme, ...missing.map(({ path }) => path)], [readme]);
    }
  });

  for (const path of ["README.md", "docs/guide.md"]) {
    it(`has the same commands and headings in ${path} and its Chinese page`, () => {
      const outline = ({ blocks, prose }) => [blocks.map(({ code }) => code), prose.match(/^#+ /gm)];
      assert.deepEqual(outline(pageAt(path.replace(".md", ".zh-CN.md"))), outline(pageAt(path)));
    });
  }

  it("has no line over 120 characters outside tables", () => {
    assert.deepEqual(
      linesWhere((line) => line.length > 120 && !line.startsWith("|")),
      [],
    );
  });

  it("has no example that goes on, or fetches a package, when cdnsim is not installed", () => {
    assert.deepEqual(
      linesWhere((line) => /npx (?!--no -- )(-\S+ )*cdnsim|(eval|source) .?.?[(`]cdnsim/.test(line)),
      [],
    );
  });

  it("names each control's reply as the control declares it", () => {
    const [section] = /## Replies.*?\n## /s.exec(pageAt("docs/control-api.md").text);
    for (const { route, output } of Object.values(CONTROLS)) {
      const { properties = {}, required = [] } = output;
      if (route === "DELETE watches/{id}" || required.length === 0) continue;
      const cell =
        section
          .split("\n")
          .find((line) => line.includes(`\`${route}\``))
          ?.split("|")[2] ?? "";
      const named = cell.match(/(?<=`)\w+\??(?=`)/g) ?? [];
      assert.deepEqual(named.filter((name) => !name.endsWith("?")).sort(), required.toSorted(), route);
      for (const name of named) assert.ok(name.replace("?", "") in properties, `${route} has no ${name}`);
    }
  });

  it("names every member of a seed's accounts and domains in seeds.md", () => {
    const accounts = [Seed.properties.tencent.items, Seed.properties.alibaba.items];
    const shapes = accounts.flatMap((account) => [account, account.properties.domains.items]);
    const members = shapes.flatMap(({ properties }) => Object.keys(properties));
    assert.deepEqual(
      members.filter((name) => name !== "domains" && !pageAt("docs/seeds.md").text.includes(`\`${name}\``)),
      [],
    );
  });

  it("lists every flag of the server", async () => {
    const flags = (await runCli(["serve", "--help"])).stdout.match(/(?<=^ {2})--[\w-]+/gm);
    assert.deepEqual(
      pageAt("docs/server.md")
        .text.match(/(?<=^\| `)--[\w-]+/gm)
        .sort(),
      flags.sort(),
    );
  });
});
