import { choose, noise, type Weighted } from "./chance.ts";

/** `#` in the path stands for the file's number. */
type Family = readonly [path: string, contentType: string, leastBytes: number, mostBytes: number];

const PAGE: Family = ["/articles/#.html", "text/html", 6_000, 60_000];
const PHOTO: Family = ["/images/#.jpg", "image/jpeg", 15_000, 300_000];
const THUMBNAIL: Family = ["/thumbnails/#.webp", "image/webp", 1_500, 18_000];

const CATALOGUES = {
  site: [
    [PAGE, 3],
    [["/assets/chunk-#.js", "application/javascript", 3_000, 180_000], 3],
    [["/assets/style-#.css", "text/css", 1_000, 40_000], 1],
    [PHOTO, 2],
    [THUMBNAIL, 3],
  ],
  images: [
    [PHOTO, 5],
    [THUMBNAIL, 6],
    [["/originals/#.png", "image/png", 300_000, 2_000_000], 0.3],
  ],
  video: [
    [["/videos/#/index.m3u8", "application/vnd.apple.mpegurl", 400, 4_000], 2],
    [["/videos/segment-#.ts", "video/mp2t", 200_000, 1_500_000], 6],
    [THUMBNAIL, 2],
  ],
  downloads: [
    [["/releases/#/manifest.json", "application/json", 500, 6_000], 5],
    [["/releases/patch-#.zip", "application/zip", 300_000, 4_000_000], 4],
  ],
  api: [[["/v1/items/#.json", "application/json", 300, 20_000], 1]],
} satisfies Record<string, Weighted<Family>>;

export type Content = keyof typeof CATALOGUES;

const HINTS: readonly (readonly [RegExp, Content])[] = [
  [/^(img|image|photo|pic|thumb|avatar)/, "images"],
  [/^(video|vod|media|live|stream)/, "video"],
  [/^(dl|download|update|release|file)/, "downloads"],
  [/^api/, "api"],
];

/** What a domain seems to serve. Only its name is asked, since its configuration may change and its past may not. */
export function contentOf(name: string): Content {
  return HINTS.find(([hint]) => hint.test(name))?.[1] ?? "site";
}

export interface File {
  path: string;
  contentType: string;
  size: number;
}

/** The file of that rank in popularity, from 1. */
export function fileAt(content: Content, seed: number, rank: number): File {
  const isHome = content === "site" && rank === 1;
  const [path, contentType, least, most] = isHome ? PAGE : choose<Family>(CATALOGUES[content], noise(seed, 2 * rank));
  return {
    path: isHome ? "/" : path.replace("#", String(1000 + ((rank * 7919) % 9000))),
    contentType,
    size: Math.round(least * (most / least) ** noise(seed, 2 * rank + 1)),
  };
}
