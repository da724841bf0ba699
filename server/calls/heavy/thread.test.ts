import assert from "node:assert/strict";
import { identify } from "../../../core/identity/caller.ts";
import { DAY, formatIso } from "../../../core/time.ts";
import { readOptions } from "../../emulator/options.ts";
import { openRuntime } from "../../emulator/runtime.ts";
import { WIRES } from "../../wire/detect.ts";
import { entryOf } from "../journal-entry.ts";
import { run } from "../perform.ts";
import { answer } from "../pipeline.ts";
import { findRoute, loadApis, servicesFor } from "../routing.ts";
import { beginTrace } from "../trace.ts";
import { jobOf } from "./job.ts";
import { inSecondThread } from "./thread.ts";

const DomainName = "img.cn.paperkite.example";

describe("the second thread", () => {
  const opening = openRuntime(readOptions({ seed: "demo" }));
  before(async () => (await opening).sandboxes.main.clock.set(Date.now(), true));
  after(async () => (await opening).sandboxes.close());

  /** Gives the answer of the second thread, and then the trace of the same call on this one. */
  async function both(action, parameters, format = "JSON") {
    const sandbox = (await opening).sandboxes.main;
    const route = findRoute(await loadApis(servicesFor("alibaba-rpc", "2018-05-10")), { action });
    const caller = identify(sandbox.store, "alibaba", "alibaba-root");
    const request = { headers: { host: "localhost" }, query: `Format=${format}`, body: Buffer.alloc(0), size: 0 };
    const trace = { ...beginTrace(request, WIRES["alibaba-rpc"], sandbox), action, caller, route, parameters };
    const answered = await inSecondThread(() => jobOf(trace, caller, route));
    await answer(trace, async () => run(sandbox, caller, route, parameters, trace));
    return [answered, trace];
  }

  it("answers as the main one does: signed links, XML, warnings and refusals", async () => {
    const StartTime = formatIso(Date.now() - 2 * DAY);
    const range = { DomainName, StartTime, EndTime: formatIso(Date.now() - DAY) };
    for (const [action, parameters, format, expected] of [
      ["DescribeCdnDomainLogs", range, "JSON", /_cdnsim\/logs/],
      ["DescribeDomainBpsData", { ...range, Interval: "7", Intervall: 1 }, "XML", /<Value>[1-9]/],
      ["DescribeDomainBpsData", { DomainName, StartTime: "soon" }, "JSON", /"Code":/],
    ]) {
      const [answered, trace] = await both(action, parameters, format);
      const { reply, warnings, output, failure } = trace;
      assert.match(reply.body, expected);
      assert.deepEqual(answered, { reply, warnings, output, failure, keptReply: entryOf(trace).reply });
    }
  });

  it("gives a call that writes back, and goes on", async () => {
    const [answered, trace] = await both("RefreshObjectCaches", { ObjectPath: `http://${DomainName}/a` });
    assert.deepEqual([answered, trace.reply.status], [undefined, 200]);
    assert.equal((await both("DescribeCdnService", {}))[0].reply.status, 200);
  });

  it("gives a call back if it dies of it, and starts anew", async () => {
    assert.equal(await inSecondThread(() => ({})), undefined);
    assert.equal((await both("DescribeCdnService", {}))[0].reply.status, 200);
  });
});
