import assert from "node:assert/strict";
import fc from "fast-check";
import { domainAt, insertDomain, saveDomain } from "../domains/repository.ts";
import { INSTANT } from "../pace.ts";
import { rewind } from "../rewind.ts";
import { Store } from "../store/store.ts";
import { batchesOf } from "./batches.ts";
import { pageTasks } from "./history.ts";
import { beginFetch, failTask, insertTask, runningTasks, storedTaskKind, taskStatus, tasksAfter } from "./tasks.ts";

const upTo = (max) => fc.integer({ min: 0, max });
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const KINDS = ["url", "directory", "prefetch"];
/** Later tasks are still running. */
const NOW = 10;
const domainId = fc.integer({ min: 1, max: 4 });

const submission = fc.record({ domainId, kind: fc.constantFrom(...KINDS), urls: upTo(4), at: upTo(12) });
const query = fc.record({
  id: fc.constantFrom(undefined, undefined, undefined, "2"),
  from: upTo(6),
  to: fc.integer({ min: 4, max: 13 }),
  kinds: fc.constantFrom(undefined, ["url"], ["url", "directory"]),
  projects: fc.constantFrom(undefined, [], [1], [0, 1]),
  hosts: fc.constantFrom(undefined, undefined, undefined, ["0.example.com"], ["a.2.example.com", "1.example.com"]),
  url: fc.constantFrom(undefined, undefined, undefined, undefined, "http://b.2.example.com/1"),
  area: fc.constantFrom(undefined, undefined, "overseas"),
  isDone: fc.constantFrom(undefined, true, true, false),
  filters: fc.constantFrom([], [], [], [({ url }) => !url.endsWith("/1")]),
  offset: upTo(5),
  limit: optional(fc.integer({ min: 1, max: 6 })),
});
const step = fc.oneof(
  { weight: 6, arbitrary: fc.record({ submit: submission }) },
  { weight: 6, arbitrary: fc.record({ ask: query }) },
  { weight: 1, arbitrary: fc.record({ undo: submission, ask: query }) },
  { weight: 1, arbitrary: fc.record({ move: domainId, project: upTo(2) }) },
  { weight: 2, arbitrary: fc.record({ fail: upTo(30), fetch: upTo(60) }) },
  { weight: 1, arbitrary: fc.record({ backTo: upTo(12) }) },
);

/** Domains 1 to 3 are the first account's, and 4 is another's. */
function setUp() {
  const store = Store.inMemory();
  const scopeOf = (row, now = 0) => ({ store, account: { row, cloud: "tencent" }, now, pace: INSTANT });
  for (const [project, account] of [1, 1, 1, 2].entries()) {
    const domain = {
      account,
      name: `${project === 2 ? "*." : ""}${project}.example.com`,
      project,
      createdAt: 0,
      updatedAt: 0,
      uptime: [],
    };
    insertDomain(scopeOf(account), domain);
  }
  function submit({ domainId, kind, urls, at }) {
    const [scope, id] = [scopeOf(domainAt(store, domainId).account, at), String(store.next("task"))];
    for (let n = 0; n <= urls; n++) {
      const url = `http://${domainAt(store, domainId).name.replace("*", n % 2 ? "b" : "a")}/${n}`;
      insertTask(scope, { id, kind, domainId, url, area: at % 3 ? "overseas" : "mainland" });
    }
  }
  return { store, scope: scopeOf(1, NOW), submit };
}

function byReadingAll(
  store,
  { id, from, to, kinds, projects, hosts, url, area, isDone, filters, offset, limit = 1000 },
) {
  const matches = tasksAfter(store, 0)
    .map((task) => ({ ...task, domain: domainAt(store, task.domainId) }))
    .filter((task) => task.createdAt >= from && task.createdAt <= to && task.id === (id ?? task.id))
    .filter(({ domain }) => domain.account === 1 && (projects?.includes(domain.project) ?? true))
    .filter((task) => (kinds ?? KINDS).includes(task.kind) && filters.every((holds) => holds(task)))
    .filter((task) => task.url === (url ?? task.url) && task.area === (area ?? task.area))
    .filter((task) => hosts?.includes(new URL(task.url).host) ?? true)
    .filter((task) => isDone === undefined || isDone === (taskStatus(task, NOW) === "done"))
    .sort((a, b) => b.createdAt - a.createdAt || b.id.localeCompare(a.id) || a.row - b.row);
  return { page: matches.slice(offset, offset + limit), total: matches.length };
}

describe("a page of tasks", () => {
  it("is what reading them all would give, through submissions in any order, rollbacks, moves and rewinds", () => {
    const property = fc.property(fc.array(step, { minLength: 30, maxLength: 60 }), (steps) => {
      const { store, scope, submit } = setUp();
      for (const { submit: submitted, undo, ask, move, project, backTo, fail, fetch } of steps) {
        if (submitted) submit(submitted);
        if (fail) failTask(store, fail, { reason: "refused" });
        if (fetch) beginFetch(store, fetch);
        if (move) saveDomain(scope, { ...domainAt(store, move), project });
        if (backTo !== undefined) rewind(store, [storedTaskKind], 13, backTo);
        if (undo) {
          const refused = () => {
            submit(undo);
            pageTasks(scope, ask);
            throw new Error("refused");
          };
          assert.throws(() => store.transaction(refused), /refused/);
        }
        if (!ask) continue;
        assert.deepEqual(pageTasks(scope, ask), byReadingAll(store, ask));
        const running = tasksAfter(store, 0).filter((task) => taskStatus(task, NOW) === "running");
        assert.deepEqual(runningTasks(store, NOW), running);
        const whole = { id: ask.id, from: ask.from, to: ask.to, kinds: ask.kinds };
        const { page } = byReadingAll(store, { ...whole, filters: [], offset: 0 });
        const batches = [...new Set(page.map(({ id }) => id))].map((id) => page.filter((task) => task.id === id));
        assert.deepEqual(
          batchesOf(scope, whole),
          batches.map((all) => ({
            first: all[0],
            failing: all.find((one) => one.failure),
            urls: all.map(({ url }) => url),
          })),
        );
      }
      store.close();
    });
    fc.assert(property, { seed: 10, numRuns: 120 });
  });
});
