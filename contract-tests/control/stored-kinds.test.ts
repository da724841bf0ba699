import assert from "node:assert/strict";
import { join } from "node:path";
import { BOOKKEEPING_KINDS } from "../../core/store/bookkeeping.ts";
import { Store } from "../../core/store/store.ts";
import { DAY, MINUTE, SECOND } from "../../core/time.ts";
import { buildSeed } from "../../seed/index.ts";
import { ALIBABA_KINDS, KINDS, TENCENT_KINDS } from "../../seed/kinds.ts";
import { toImage } from "../../seed/seed.ts";
import { newFolder } from "../support/folders.ts";
import { fullSeed, furnish, recordKindsInSource } from "../support/furnished.ts";
import { declared, mapMembers, rowsOf } from "../support/raw-store.ts";
import { World } from "../support/world.ts";

const TAKEN_BACK = 400 * DAY;

function readAndClose(store) {
  try {
    return rowsOf(store);
  } finally {
    store.close();
  }
}

/** A value as a time, if it could be one between these: in milliseconds, in seconds, or written out. */
function asTime(value, from, to) {
  const isWritten = typeof value === "string" && /^\d{4}-\d\d-\d\d([T ][\d:.]+(Z|[+-][\d:]+)?)?$/.test(value);
  const readings = typeof value === "number" ? [value, value * SECOND] : isWritten ? [Date.parse(value)] : [];
  return readings.find((time) => time > from && time <= to);
}

/** Whatever looks like a time in the span, declared or not. */
function timesIn(rows, from, to) {
  const found = [];
  for (const row of rows) {
    const times = declared(row, "times");
    mapMembers(row.columns, (member, path) => {
      for (const time of [member].flat().flatMap((value) => asTime(value, from, to) ?? [])) {
        found.push({ where: `${row.place} ${path}`, time, isFixed: times[path] === "fixed" });
      }
      return member;
    });
  }
  return found;
}

const listed = (times, shift = 0) => times.map(({ where, time }) => `${where} ${time + shift}`).sort();

/** The rows by place, less what is declared as not exported, and with names in place of row numbers. */
function exportedPart(rows) {
  function nameOf(table, number) {
    const { kind, cloud, account, name } = rows.find((row) => row.table === table && row.number === +number).columns;
    return `${kind ?? cloud} ${account} ${name}`;
  }
  const places = {};
  for (const row of rows.filter(({ kinds }) => kinds.every(({ notExported }) => typeof notExported !== "string"))) {
    const [leftOut, references] = [declared(row, "notExported"), declared(row, "references")];
    const kept = mapMembers(row.columns, (member, path) => {
      if (path in leftOut || member === null) return undefined;
      return path in references ? [member].flat().map((number) => nameOf(references[path], number)) : member;
    });
    places[row.place] = [...(places[row.place] ?? []), kept];
  }
  // Rows come in the order of their making, and a seed has an order of its own.
  const sortKey = ({ data: _, ...columns }) => JSON.stringify(columns);
  for (const kept of Object.values(places)) kept.sort((a, b) => sortKey(a).localeCompare(sortKey(b)));
  return places;
}

describe("every stored kind, in a fully furnished world", () => {
  let now = 0;
  let exported = {};
  let furnished = [];
  let rewound = [];

  before(async function () {
    this.timeout(180_000);
    const folder = newFolder();
    const [world, data] = [new World(), join(folder, "state.db")];
    async function rowsAfter(work) {
      await world.open(fullSeed(), { data });
      await work();
      await world.close();
      return readAndClose(Store.inFile(data));
    }
    try {
      // An export gives ages in whole seconds, so the clock stands a whole number of them after the seeding.
      const seeded = await rowsAfter(() => {});
      now = seeded.find(({ table }) => table === "keys").columns.data.createdAt + MINUTE;
      furnished = await rowsAfter(async () => {
        await world.emulator.clock.freeze();
        await world.emulator.clock.set(new Date(now - 30 * SECOND));
        await furnish(world);
        await world.advance("30s");
        exported = await world.control("GET", "export");
      });
      rewound = await rowsAfter(() => world.emulator.clock.set(new Date(now - TAKEN_BACK)));
    } finally {
      await world.close();
    }
  });

  it("is declared, and listed in seed/kinds.ts", () => {
    const store = Store.inMemory();
    const tables = store.all("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'");
    store.close();
    const undeclared = [
      ...tables.map(({ name }) => name).filter((name) => !KINDS.some(({ table }) => table === name)),
      ...recordKindsInSource().filter((name) => !KINDS.some(({ where }) => where === `kind = '${name}'`)),
      ...furnished.filter(({ kinds }) => kinds.length === 0).map(({ place }) => place),
    ];
    assert.deepEqual([...new Set(undeclared)], []);
  });

  it("has seed members that no other kind of its cloud has", () => {
    for (const kinds of [TENCENT_KINDS, ALIBABA_KINDS]) {
      const names = kinds.flatMap(({ seeding }) => Object.keys(seeding?.members ?? {}));
      assert.deepEqual(names, [...new Set(names)]);
    }
  });

  it("is there, so that the tests below hold it", () => {
    const absent = KINDS.filter(
      (kind) => !BOOKKEEPING_KINDS.includes(kind) && !furnished.some(({ kinds }) => kinds.includes(kind)),
    );
    assert.deepEqual(
      absent.map(({ table, where }) => `${table} WHERE ${where}`),
      [],
      "support/furnished.ts must make one of each",
    );
  });

  it("has nothing past dated after a rewound clock, its future as far ahead, and its calendar facts unmoved", () => {
    const [start, horizon] = [now - TAKEN_BACK, now + TAKEN_BACK];
    const [before, after] = [timesIn(furnished, start, horizon), timesIn(rewound, start, horizon)];
    const ahead = before.filter(({ time, isFixed }) => !isFixed && time > now);
    assert.ok(ahead.length > 0 && before.length > 10 * ahead.length, "the scan finds both past and future");
    assert.deepEqual(listed(after.filter(({ isFixed }) => !isFixed)), listed(ahead, -TAKEN_BACK));

    const facts = (rows) => listed(timesIn(rows, 0, Number.POSITIVE_INFINITY).filter(({ isFixed }) => isFixed));
    assert.deepEqual(facts(rewound), facts(furnished));
  });

  it("keeps certificates' dates when the clock goes back", () => {
    const ends = (rows) => timesIn(rows, 0, Number.POSITIVE_INFINITY).filter(({ where }) => /notAfter$/.test(where));
    assert.ok(ends(furnished).length > 0);
    assert.deepEqual(listed(ends(rewound)), listed(ends(furnished)));
  });

  it("is equal after an export and a load, but for what it declares as not exported", async () => {
    // This checks the export against the schema, but cannot be told the time.
    await buildSeed(structuredClone(exported));
    const loaded = readAndClose(Store.inMemory(toImage(exported, now)));
    assert.deepEqual(exportedPart(loaded), exportedPart(furnished));
  });
});
