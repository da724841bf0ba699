import { Type } from "@sinclair/typebox";
import { type Sandbox, snapshots } from "../../../core/sandbox.ts";
import { shortHint } from "../../../core/spelling.ts";
import { ControlError, control, members, Nothing } from "../declaration.ts";
import { isoOf, named, Time } from "../shapes.ts";

const MOST_PER_SANDBOX = 32;
const MAX_BYTES_PER_SERVER = 512 * 1024 * 1024;

/** The store keeps snapshots, so a name is never part of a path. */
const Named = members({ name: Type.String({ pattern: "^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$" }) });

const SnapshotInfo = named("SnapshotInfo", Type.Object({ name: Type.String(), time: Time, bytes: Type.Integer() }));

function listOf({ store }: Sandbox) {
  return snapshots.all(store).map(({ key, data, bytes }) => ({ name: key, time: isoOf(data.time), bytes: bytes.size }));
}

function requireSnapshot(sandbox: Sandbox, name: string) {
  const snapshot = snapshots.get(sandbox.store, name);
  if (snapshot) return snapshot;
  const names = listOf(sandbox).map((other) => other.name);
  throw new ControlError(404, `There is no snapshot ${name}${shortHint(name, names)}`);
}

export const saveSnapshot = control({
  route: "PUT snapshots/{name}",
  summary: "Keep the state and the clock under a name: in the data file, if the sandbox has one",
  input: Named,
  output: SnapshotInfo,
  methods: { "snapshots.save": { takes: ["name"] } },
  run({ name }, { sandbox, runtime }) {
    const { store, clock } = sandbox;
    const own = listOf(sandbox).filter((other) => other.name !== name);
    if (own.length >= MOST_PER_SANDBOX) {
      throw new ControlError(409, `A sandbox keeps at most ${MOST_PER_SANDBOX} snapshots. Delete one.`);
    }
    const staying = runtime.sandboxes.all().flatMap((other) => (other === sandbox ? own : listOf(other)));
    const image = store.image();
    const [bytes, time] = [image.size, clock.now()];
    if (staying.reduce((sum, other) => sum + other.bytes, bytes) > MAX_BYTES_PER_SERVER) {
      image.release();
      const advice = bytes > MAX_BYTES_PER_SERVER ? `This state alone has ${bytes}.` : "Delete one.";
      throw new ControlError(409, `All snapshots together have at most ${MAX_BYTES_PER_SERVER} bytes. ${advice}`);
    }
    store.transaction(() => {
      snapshots.put(store, name, { time, frozen: clock.frozen }, image);
      store.bodies.pin(`snapshot ${name}`);
    });
    return { name, time: isoOf(time), bytes };
  },
});

export const restoreSnapshot = control({
  route: "POST snapshots/{name}/restore",
  summary: "Go back to a snapshot's state and time. Faults and the journal stay",
  input: Named,
  output: Nothing,
  methods: { "snapshots.restore": { takes: ["name"] } },
  run({ name }, { sandbox }) {
    const { bytes, data } = requireSnapshot(sandbox, name);
    sandbox.load(bytes, data);
    return {};
  },
});

export const listSnapshots = control({
  route: "GET snapshots",
  summary: "The sandbox's snapshots",
  input: Nothing,
  output: Type.Object({ snapshots: Type.Array(SnapshotInfo) }),
  methods: { "snapshots.list": { gives: "snapshots" } },
  run: (_, { sandbox }) => ({ snapshots: listOf(sandbox) }),
});

export const deleteSnapshot = control({
  route: "DELETE snapshots/{name}",
  summary: "Forget a snapshot",
  input: Named,
  output: Nothing,
  methods: { "snapshots.delete": { takes: ["name"] } },
  run({ name }, { sandbox }) {
    requireSnapshot(sandbox, name);
    const { store } = sandbox;
    store.transaction(() => {
      snapshots.delete(store, name);
      store.bodies.unpin(`snapshot ${name}`);
    });
    return {};
  },
});
