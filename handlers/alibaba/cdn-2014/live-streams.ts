import { Type } from "@sinclair/typebox";
import { requireAlibabaDomain } from "../../../core/clouds/alibaba/domain.ts";
import {
  blocksOf,
  controlsOf,
  forbidStream,
  type Publication,
  publicationsOf,
  resumeStream,
  type Stream,
  setNotifyUrl,
} from "../../../core/clouds/alibaba/live-streams.ts";
import { shownName } from "../../../core/clouds/alibaba/names.ts";
import { Refusal } from "../../../core/refusal.ts";
import { OptionalInteger, OptionalText, oneOf, Text } from "../../../core/schema/types.ts";
import { DAY, formatIso, SECOND } from "../../../core/time.ts";
import type { Span } from "../../../core/traffic/grid.ts";
import { type AlibabaContext, action } from "../shared/call.ts";
import { paging, readRange, readTime, unsupported } from "../shared/parameters.ts";
import { theDomain } from "../shared/resources.ts";
import { WEB_ADDRESS, wellFormed } from "./configuration/parameters.ts";
import { setter } from "./configuration/setter.ts";

/** CDN has no reference page for these actions. */
const FROM_LIVE = "Values, limits and errors follow the later Live product";
const ANY_TYPE = "A domain of any CdnType is accepted";

const PUBLICATIONS_KEPT_DAYS = 30;
const LONGEST_HISTORY_DAYS = 7;
const USUAL_PAGE_SIZE = 2000;
const MAX_PAGE_SIZE = 3000;

/** Times are given to the second, and the last second is included whole. */
function readSpan({ StartTime, EndTime }: { StartTime: string; EndTime: string }): Span {
  const [from, to] = [readTime("StartTime", StartTime), readTime("EndTime", EndTime)];
  if (to <= from) throw new Refusal("bad-time-range", "EndTime must be after StartTime");
  return { from, to: to + SECOND - 1 };
}

interface Selection {
  DomainName: string;
  AppName?: string;
  StreamName?: string;
}

/** The domain that a call names, and which of its streams. */
function select(call: AlibabaContext, { DomainName, AppName, StreamName }: Selection) {
  const domain = requireAlibabaDomain(call, DomainName);
  const host = shownName(domain.name);
  return {
    domain,
    host,
    isNamed: ({ app, name }: Stream) => app === (AppName ?? app) && name === (StreamName ?? name),
    pathOf: ({ app, name }: Stream) => `${host}/${app}/${name}`,
  };
}

const isOnline = ({ stoppedAt }: Publication) => stoppedAt === undefined;

function overlaps({ startedAt, stoppedAt }: Publication, { from, to }: Span, now: number): boolean {
  return startedAt <= to && (stoppedAt ?? now) >= from;
}

function publicationView(host: string, { app, name, startedAt }: Publication) {
  return {
    DomainName: host,
    AppName: app,
    StreamName: name,
    PublishTime: formatIso(startedAt),
    PublishUrl: `rtmp://${host}/${app}/${name}`,
  };
}

export const DescribeLiveStreamsPublishList = action("DescribeLiveStreamsPublishList", {
  input: {
    DomainName: Text,
    StartTime: Text,
    EndTime: Text,
    AppName: OptionalText,
    StreamName: OptionalText,
    PageNumber: OptionalInteger,
    PageSize: OptionalInteger,
  },
  resources: theDomain,
  run(input, call) {
    const range = readSpan(input);
    // A minute's grace, for a caller that has just subtracted the 30 days.
    if (range.from < call.now - PUBLICATIONS_KEPT_DAYS * DAY - 60 * SECOND) {
      throw unsupported("StartTime", `StartTime is at most ${PUBLICATIONS_KEPT_DAYS} days ago`);
    }
    const { slice } = paging(input, MAX_PAGE_SIZE, USUAL_PAGE_SIZE);
    const { domain, host, isNamed, pathOf } = select(call, input);
    const found = publicationsOf(call, domain).filter((each) => isNamed(each) && overlaps(each, range, call.now));
    const LiveStreamPublishInfo = slice(found).map((publication) => ({
      ...publicationView(host, publication),
      StreamUrl: `http://${pathOf(publication)}.flv`,
      StopTime: publication.stoppedAt === undefined ? "" : formatIso(publication.stoppedAt),
      ClientAddr: publication.client,
      EdgeNodeAddr: publication.node,
    }));
    return { PublishInfo: { LiveStreamPublishInfo } };
  },
  guesses: [FROM_LIVE, ANY_TYPE, "It lists what was on air at any time in the range", "The form of the URLs"],
});

export const DescribeLiveStreamsOnlineList = action("DescribeLiveStreamsOnlineList", {
  input: {
    DomainName: Text,
    AppName: OptionalText,
    StreamType: Type.Optional(oneOf("all", "raw", "trans")),
    PageNum: Type.Optional(Type.Integer({ minimum: 1, maximum: 100_000 })),
    PageSize: OptionalInteger,
  },
  resources: theDomain,
  run({ DomainName, AppName, StreamType = "all", PageNum = 1, PageSize }, call) {
    const { limit, slice } = paging({ PageNumber: PageNum, PageSize }, MAX_PAGE_SIZE, USUAL_PAGE_SIZE);
    const { domain, host, isNamed } = select(call, { DomainName, AppName });
    const isOfType = ({ transcoded }: Publication) => StreamType === "all" || transcoded === (StreamType === "trans");
    const found = publicationsOf(call, domain).filter((each) => isOnline(each) && isNamed(each) && isOfType(each));
    return {
      PageNum,
      PageSize: limit,
      TotalNum: found.length,
      TotalPage: Math.ceil(found.length / limit),
      OnlineInfo: { LiveStreamOnlineInfo: slice(found).map((publication) => publicationView(host, publication)) },
    };
  },
  guesses: [FROM_LIVE, ANY_TYPE, "Stopping a domain ends its streams"],
});

export const DescribeLiveStreamOnlineUserNum = action("DescribeLiveStreamOnlineUserNum", {
  input: {
    DomainName: Text,
    AppName: OptionalText,
    StreamName: OptionalText,
    StartTime: OptionalText,
    EndTime: OptionalText,
  },
  resources: theDomain,
  run(input, call) {
    const { now } = call;
    const range = readRange(input);
    const { domain, isNamed, pathOf } = select(call, input);
    const found = publicationsOf(call, domain)
      .filter(isNamed)
      .filter((each) => (range ? overlaps(each, { ...range, to: range.to + SECOND - 1 }, now) : isOnline(each)));
    // A stream that was published again counts once, with its latest audience.
    const latest = new Map(found.reverse().map((publication) => [pathOf(publication), publication]));
    const LiveStreamOnlineUserNumInfo = [...latest].map(([path, { viewers, stoppedAt = now }]) => ({
      StreamUrl: `rtmp://${path}`,
      UserNumber: viewers,
      Time: formatIso(Math.min(stoppedAt, range?.to ?? now)),
    }));
    return {
      TotalUserNumber: LiveStreamOnlineUserNumInfo.reduce((sum, { UserNumber }) => sum + UserNumber, 0),
      OnlineUserInfo: { LiveStreamOnlineUserNumInfo },
    };
  },
  guesses: [ANY_TYPE, "A range gives each stream once, at its last moment on air", "HlsSwitch changes nothing"],
});

export const DescribeLiveStreamsBlockList = action("DescribeLiveStreamsBlockList", {
  input: { DomainName: Text },
  resources: theDomain,
  run(input, call) {
    const { domain, host, pathOf } = select(call, input);
    return { DomainName: host, StreamUrls: { StreamUrl: blocksOf(call, domain).map(pathOf) } };
  },
  guesses: [FROM_LIVE, ANY_TYPE],
});

export const DescribeLiveStreamsControlHistory = action("DescribeLiveStreamsControlHistory", {
  input: { DomainName: Text, StartTime: Text, EndTime: Text, AppName: OptionalText },
  resources: theDomain,
  run(input, call) {
    const { from, to } = readSpan(input);
    if (to - from >= LONGEST_HISTORY_DAYS * DAY + SECOND) {
      throw new Refusal("bad-time-range", `EndTime is at most ${LONGEST_HISTORY_DAYS} days after StartTime`);
    }
    const { domain, isNamed, pathOf } = select(call, input);
    const LiveStreamControlInfo = controlsOf(call, domain)
      .filter((control) => isNamed(control) && control.at >= from && control.at <= to)
      .map((control) => ({
        StreamName: pathOf(control),
        ClientIP: control.client,
        Action: control.action,
        TimeStamp: formatIso(control.at),
      }));
    return { ControlInfo: { LiveStreamControlInfo } };
  },
  guesses: [FROM_LIVE, ANY_TYPE, "The word resume", "Oldest first", "A block that runs out leaves no entry"],
});

const oneStream = { AppName: Text, StreamName: Text, LiveStreamType: oneOf("publisher") };

export const ForbidLiveStream = action("ForbidLiveStream", {
  input: { DomainName: Text, ...oneStream, ResumeTime: OptionalText },
  resources: theDomain,
  run({ DomainName, AppName, StreamName, ResumeTime }, call) {
    const until = ResumeTime === undefined ? undefined : readTime("ResumeTime", ResumeTime);
    if (until !== undefined && until <= call.now) throw unsupported("ResumeTime", "ResumeTime has already passed");
    const domain = requireAlibabaDomain(call, DomainName);
    forbidStream(call, domain, { app: AppName, name: StreamName, until }, call.attempt.sourceIp);
    return {};
  },
  guesses: [FROM_LIVE, ANY_TYPE, "A stream that is not on air can be forbidden", "A past ResumeTime is refused"],
});

export const ResumeLiveStream = action("ResumeLiveStream", {
  input: { DomainName: Text, ...oneStream },
  resources: theDomain,
  run({ DomainName, AppName, StreamName }, call) {
    const domain = requireAlibabaDomain(call, DomainName);
    resumeStream(call, domain, { app: AppName, name: StreamName }, call.attempt.sourceIp);
    return {};
  },
  guesses: [FROM_LIVE, ANY_TYPE, "The publisher does not reconnect", "A stream that is not forbidden can be resumed"],
});

export const SetLiveStreamsNotifyUrlConfig = setter("SetLiveStreamsNotifyUrlConfig", {
  input: { NotifyUrl: OptionalText },
  change({ NotifyUrl }) {
    const url = NotifyUrl && wellFormed("NotifyUrl", NotifyUrl, WEB_ADDRESS);
    return (call, domain) => setNotifyUrl(call, domain, url);
  },
  guesses: [ANY_TYPE, "No URL turns it off", "The URL is checked, stored and never contacted"],
});
