import { HOST, send, type Workload } from "./calls.ts";
import { printResults, race, ratioOf } from "./race.ts";
import { atLeast, type Goal } from "./report.ts";
import { canned, cdnsim, nginx, type Servers } from "./servers.ts";

const DOMAIN = "www.example.com";
const FILES = 100;
const FILE = "a file of the site".padEnd(4096, ".");

const CDNSIM = "cdnsim";
const NGINX = "nginx with `proxy_cache`";

const visits: Workload = {
  call: (n) => ({ method: "GET", path: `/assets/${n}.js`, headers: { Host: DOMAIN, "User-Agent": "wrk" }, body: "" }),
  expected: "a file of the site",
  distinct: FILES,
};

export async function edge(servers: Servers): Promise<Goal[]> {
  const origin = await servers.start(canned("http", FILE), visits);
  const seed = { tencent: [{ uin: "100000000001", domains: [{ name: DOMAIN }] }] };
  const flags = ["--quiet", "--origin", `${DOMAIN}=http://${HOST}:${origin.port}`];
  const runners = [
    { name: CDNSIM, server: await servers.start(cdnsim(seed, flags), visits), workload: visits },
    { name: NGINX, server: await servers.start(nginx(origin.port), visits), workload: visits },
  ];
  for (const { server } of runners) {
    for (let n = 0; n < FILES; n++) await send(server.port, visits.call(n), visits.expected);
  }
  // From here on, a miss fails the run.
  await origin.stop();
  const results = await race(runners);
  printResults("A cached file of 4 KiB", results);
  return [atLeast("An edge hit, against nginx", ratioOf(results, "perSecond", CDNSIM, NGINX), 0.25)];
}
