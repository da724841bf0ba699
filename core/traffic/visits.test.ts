import assert from "node:assert/strict";
import { rewind } from "../rewind.ts";
import { Store } from "../store/store.ts";
import { recordVisit, visitKind, visitsIn } from "./visits.ts";

const VISIT = { host: "a.example", client: "192.0.2.1", region: "mainland", protocol: "http", method: "GET" };

describe("visits that are parsed once", () => {
  it("follow a rollback, a restore and a clock that goes back", () => {
    const store = Store.inMemory();
    const record = (url, at) => recordVisit(store, 1, { ...VISIT, url, at, status: 200, bytes: 1, hit: true });
    const seen = () => visitsIn(store, 1, { from: 0, to: 1000 }).map(({ path, at }) => `${path} ${at}`);

    record("/first", 500);
    const image = store.image();
    const failing = () => {
      record("/undone", 600);
      throw new Error("refused");
    };
    assert.throws(() => store.transaction(failing), /refused/);
    record("/second", 700);
    assert.deepEqual(seen(), ["/first 500", "/second 700"]);

    const later = store.image();
    store.restore(image);
    record("/other", 800);
    assert.deepEqual(seen(), ["/first 500", "/other 800"]);
    store.restore(later);
    assert.deepEqual(seen(), ["/first 500", "/second 700"]);

    rewind(store, [visitKind], 900, 600);
    assert.deepEqual(seen(), ["/first 500", "/second 600"]);
    store.close();
  });
});
