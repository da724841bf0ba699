import { mkdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cdn2018, functions } from "../support/alibaba.ts";
import { newFolder } from "../support/folders.ts";
import { cdn } from "../support/tencent.ts";
import { World } from "../support/world.ts";
import { HOST, seedOf } from "./support.ts";

export const urlOf = (path) => `http://${HOST}${path}`;

/** Gives each test `www.example.com` on a cloud, served from `folder`, which is `public` inside `parent`. */
export function useSite(cloud) {
  const world = new World();
  const isTencent = cloud === "tencent";
  const site = {
    world,
    get cdn() {
      return world.emulator;
    },
    async open(options = {}, domains = [{ name: HOST }]) {
      await world.open(seedOf(cloud, ...domains), { own: true, origins: { [HOST]: site.folder }, ...options });
      await site.cdn.clock.freeze();
    },
    write(files) {
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(dirname(join(site.folder, name)), { recursive: true });
        writeFileSync(join(site.folder, name), content);
      }
    },
    remove: (name = "") => rmSync(join(site.folder, name), { recursive: true }),
    visit: (path, options) => site.cdn.visit(urlOf(path), options),
    /** The body and the cache's verdict, as in `v1 miss`. */
    async see(path) {
      const { body, cache } = await site.visit(path);
      return `${body} ${cache}`;
    },
    purge: (...paths) =>
      isTencent
        ? cdn(world).PurgeUrlsCache({ Urls: paths.map(urlOf) })
        : cdn2018(world).RefreshObjectCaches({ ObjectPath: paths.map(urlOf).join("\n") }),
    flush: (path) =>
      isTencent
        ? cdn(world).PurgePathCache({ Paths: [urlOf(path)], FlushType: "flush" })
        : cdn2018(world).RefreshObjectCaches({ ObjectPath: urlOf(path), ObjectType: "Directory" }),
    configure: (settings) =>
      isTencent
        ? cdn(world).UpdateDomainConfig({ Domain: HOST, ...settings })
        : cdn2018(world).BatchSetCdnDomainConfig({ DomainNames: HOST, Functions: functions(settings) }),
    /** Each stale path with its cause. */
    stale: async () => (await site.cdn.stale()).stale.map(({ url, cause }) => `${url.replace(urlOf(""), "")} ${cause}`),
  };
  beforeEach(async () => {
    site.parent = realpathSync(newFolder());
    site.folder = join(site.parent, "public");
    site.write({ "index.html": "v1", "app.js": "v1", "docs/index.html": "docs" });
    await site.open();
  });
  afterEach(() => world.close());
  return site;
}
