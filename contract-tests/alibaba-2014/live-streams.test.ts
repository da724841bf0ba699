import assert from "node:assert/strict";
import { iso } from "../support/values.ts";
import { refused, useWorld } from "../support/world.ts";
import { aliyunSdk, freeze, popCore, seedOf, xml } from "./support.ts";

const DomainName = "live.example.com";
const HOUR = 3600_000;

const domains = [DomainName, "other.example.com"].map((name) => ({ name, cdnType: "liveStream" }));
const liveStreams = [
  { domain: DomainName, app: "tv", name: "news", started: "1h", viewers: 120, client: "198.51.100.7" },
  { domain: DomainName, app: "tv", name: "news", started: "6h", stopped: "4h", viewers: 80 },
  { domain: DomainName, app: "tv", name: "news_sd", started: "2h", viewers: 30, transcoded: true },
  { domain: DomainName, app: "games", name: "final", started: "3h", viewers: 5 },
  { domain: "other.example.com", app: "tv", name: "news" },
];
const NEWS = { AppName: "tv", StreamName: "news", LiveStreamType: "publisher" };
const NEWS_PATH = `${DomainName}/tv/news`;

describe("Alibaba 2014: live streams", () => {
  const world = useWorld(seedOf({ domains, liveStreams }));
  const sdk = (action, parameters) => aliyunSdk(world)(action, { DomainName, ...parameters });
  const call = (action, parameters) => popCore(world)(action, { DomainName, ...parameters });
  const hours = (from, to, now = Date.now()) => ({ StartTime: iso(now + from * HOUR), EndTime: iso(now + to * HOUR) });

  const online = async (filter) =>
    (await call("DescribeLiveStreamsOnlineList", filter)).OnlineInfo.LiveStreamOnlineInfo.map(
      (each) => each.StreamName,
    );
  const blocked = async () => (await sdk("DescribeLiveStreamsBlockList")).StreamUrls.StreamUrl;
  const published = async (filter) =>
    (await sdk("DescribeLiveStreamsPublishList", filter)).PublishInfo.LiveStreamPublishInfo;
  const history = async (filter) =>
    (await sdk("DescribeLiveStreamsControlHistory", filter)).ControlInfo.LiveStreamControlInfo;

  it("lists the streams on air, newest first", async () => {
    assert.deepEqual(await online(), ["news", "news_sd", "final"]);
    assert.deepEqual(await online({ AppName: "tv", StreamType: "raw" }), ["news"]);
    assert.deepEqual(await online({ StreamType: "trans" }), ["news_sd"]);

    const reply = await call("DescribeLiveStreamsOnlineList", { PageSize: 2, PageNum: 2 });
    const [{ PublishTime }] = reply.OnlineInfo.LiveStreamOnlineInfo;
    assert.ok(Math.abs(Date.now() - 3 * HOUR - Date.parse(PublishTime)) < 60_000, PublishTime);
    const PublishUrl = `rtmp://${DomainName}/games/final`;
    assert.deepEqual(reply, {
      PageNum: 2,
      PageSize: 2,
      TotalNum: 3,
      TotalPage: 2,
      OnlineInfo: {
        LiveStreamOnlineInfo: [{ DomainName, AppName: "games", StreamName: "final", PublishTime, PublishUrl }],
      },
    });
  });

  it("revives neither a forbidden stream nor an expired block when the clock goes back", async () => {
    const now = await freeze(world);
    await sdk("ForbidLiveStream", { ...NEWS, ResumeTime: iso(now + HOUR) });
    await sdk("ForbidLiveStream", { ...NEWS, StreamName: "news_sd", ResumeTime: iso(now + 3 * HOUR) });
    await world.advance("2h");
    await world.control("POST", "clock", { set: iso(now - HOUR / 2) });
    assert.deepEqual([await online(), await blocked()], [["final"], [`${NEWS_PATH}_sd`]]);
    await world.advance("1h");
    assert.deepEqual(await blocked(), []);
  });

  it("takes a forbidden stream off the air, and puts it on the block list and in the history", async () => {
    const now = await freeze(world);
    assert.deepEqual(await sdk("ForbidLiveStream", NEWS), {});
    assert.deepEqual(await online(), ["news_sd", "final"]);
    assert.deepEqual(await online({ DomainName: "other.example.com" }), ["news"]);
    assert.deepEqual(await sdk("DescribeLiveStreamsBlockList"), { DomainName, StreamUrls: { StreamUrl: [NEWS_PATH] } });
    const [{ PublishTime: _, ...ended }] = await published({ ...hours(-1, 1), StreamName: "news" });
    assert.deepEqual(ended, {
      DomainName,
      AppName: "tv",
      StreamName: "news",
      PublishUrl: `rtmp://${NEWS_PATH}`,
      StreamUrl: `http://${NEWS_PATH}.flv`,
      StopTime: iso(now),
      ClientAddr: "198.51.100.7",
      EdgeNodeAddr: "192.0.2.20",
    });

    await world.advance("2h");
    await sdk("ResumeLiveStream", NEWS);
    assert.deepEqual(await blocked(), []);
    assert.deepEqual(await online(), ["news_sd", "final"]);
    const [forbid, resume] = await history(hours(0, 2, now));
    assert.match(forbid.ClientIP, /^[\d.:a-f]+$/);
    assert.deepEqual(forbid, {
      StreamName: NEWS_PATH,
      ClientIP: forbid.ClientIP,
      Action: "forbid",
      TimeStamp: iso(now),
    });
    assert.deepEqual(resume, { ...forbid, Action: "resume", TimeStamp: iso(now + 2 * HOUR) });
    assert.deepEqual(await history(hours(1, 3, now)), [resume]);
    assert.deepEqual(await history({ ...hours(0, 2, now), AppName: "games" }), []);
  });

  it("lifts a block at its ResumeTime, which a second call replaces", async () => {
    await sdk("ForbidLiveStream", NEWS);
    await sdk("ForbidLiveStream", { ...NEWS, ResumeTime: iso(Date.now() + HOUR) });
    await world.advance("59m");
    assert.deepEqual(await blocked(), [NEWS_PATH]);
    await world.advance("2m");
    assert.deepEqual(await blocked(), []);
  });

  it("lists what was on air in a range", async () => {
    const names = async (filter) => (await published(filter)).map((each) => [each.StreamName, each.StopTime !== ""]);
    assert.deepEqual(await names(hours(-5, -2.5)), [
      ["final", false],
      ["news", true],
    ]);
    assert.deepEqual(await names({ ...hours(-9, 1), AppName: "tv", PageSize: 1, PageNumber: 2 }), [["news_sd", false]]);
    assert.deepEqual(await names(hours(-9, -7)), []);
  });

  it("counts viewers, now or in a range", async () => {
    const now = await freeze(world);
    const total = async (filter) => (await sdk("DescribeLiveStreamOnlineUserNum", filter)).TotalUserNumber;
    assert.deepEqual(await sdk("DescribeLiveStreamOnlineUserNum", { AppName: "tv", StreamName: "news" }), {
      TotalUserNumber: 120,
      OnlineUserInfo: {
        LiveStreamOnlineUserNumInfo: [{ StreamUrl: `rtmp://${NEWS_PATH}`, UserNumber: 120, Time: iso(now) }],
      },
    });
    assert.deepEqual([await total(), await total(hours(-5, -4.5)), await total(hours(-9, 1))], [155, 80, 155]);
    await sdk("ForbidLiveStream", NEWS);
    assert.equal(await total(), 35);
  });

  it("ends the streams of a stopped domain, and forgets those of a deleted one", async () => {
    await sdk("ForbidLiveStream", NEWS);
    await sdk("StopCdnDomain");
    await sdk("StartCdnDomain");
    assert.deepEqual(await online(), []);
    await sdk("DeleteCdnDomain");
    await refused(blocked(), "InvalidDomain.NotFound");
    await sdk("AddCdnDomain", { CdnType: "liveStream" });
    assert.deepEqual([await blocked(), await published(hours(-9, 1))], [[], []]);
  });

  it("keeps the address for notifications", async () => {
    const read = async () => (await sdk("DescribeDomainConfigs", { ConfigList: "notify_url" })).DomainConfigs;
    const NotifyUrl = "https://hooks.example.com/live?a=1&b=2";
    await sdk("SetLiveStreamsNotifyUrlConfig", { NotifyUrl });
    assert.deepEqual(await read(), { NotifyUrlConfig: { Enable: "on", NotifyUrl } });
    await sdk("SetLiveStreamsNotifyUrlConfig", { NotifyUrl: "" });
    assert.deepEqual(await read(), { NotifyUrlConfig: { Enable: "off" } });
  });

  it("refuses bad parameters, and changes nothing", async () => {
    for (const [action, parameters, code] of [
      ["ForbidLiveStream", { ...NEWS, LiveStreamType: "player" }, "InvalidLiveStreamType.ValueNotSupported"],
      ["ForbidLiveStream", { ...NEWS, AppName: "" }, "MissingAppName"],
      ["ForbidLiveStream", { ...NEWS, StreamName: "s".repeat(257) }, "InvalidStreamName.Malformed"],
      ["ForbidLiveStream", { ...NEWS, ResumeTime: "tomorrow" }, "InvalidResumeTime.Malformed"],
      ["ForbidLiveStream", { ...NEWS, ResumeTime: iso(Date.now() - HOUR) }, "InvalidResumeTime.ValueNotSupported"],
      ["ResumeLiveStream", { ...NEWS, DomainName: "absent.example.com" }, "InvalidDomain.NotFound"],
      ["DescribeLiveStreamsOnlineList", { PageSize: 3001 }, "InvalidPageSize.ValueNotSupported"],
      ["DescribeLiveStreamsOnlineList", { PageNum: 0 }, "InvalidPageNum.ValueNotSupported"],
      ["DescribeLiveStreamsPublishList", hours(-31 * 24, 0), "InvalidStartTime.ValueNotSupported"],
      ["DescribeLiveStreamsPublishList", hours(0, -1), "InvalidEndTime.Mismatch"],
      ["DescribeLiveStreamsControlHistory", hours(-7 * 24 - 1, 0), "InvalidEndTime.Mismatch"],
      ["SetLiveStreamsNotifyUrlConfig", { NotifyUrl: "hooks" }, "InvalidNotifyUrl.Malformed"],
    ]) {
      await refused(call(action, parameters), code);
    }
    assert.deepEqual([await blocked(), await history(hours(-7 * 24 + 1, 1))], [[], []]);
  });

  it("keeps a stream's name as text in XML", async () => {
    await sdk("ForbidLiveStream", { ...NEWS, StreamName: "<q&a>" });
    assert.equal(
      await xml(world, "DescribeLiveStreamsBlockList", { DomainName }),
      `<DescribeLiveStreamsBlockListResponse><DomainName>${DomainName}</DomainName><StreamUrls>` +
        `<StreamUrl>${DomainName}/tv/&lt;q&amp;a&gt;</StreamUrl></StreamUrls></DescribeLiveStreamsBlockListResponse>`,
    );
  });

  it("says what is wrong with a seed's streams", async () => {
    const [news] = liveStreams;
    for (const [streams, reason] of [
      [[{ ...news, domain: "absent.example.com" }], /absent\.example\.com/],
      [[news, news], /tv\/news is on air twice/],
      [[{ ...news, stopped: "2h" }], /cannot stop before it starts/],
      [[{ ...news, client: "studio" }], /studio is not an IP address/],
    ]) {
      await refused(world.control("POST", "seed", seedOf({ domains, liveStreams: streams })), 400, reason);
    }
  });
});
