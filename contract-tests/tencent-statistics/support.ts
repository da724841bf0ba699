import { sum } from "../support/values.ts";
import { TENCENT } from "../support/world.ts";

export const [WWW, IMG, API, GONE, IDLE, ABROAD] = ["www", "img", "api", "gone", "idle", "abroad"].map(
  (label) => `${label}.example.com`,
);
export const [SHOP, BLOG] = [1001, 1002];

const traffic = (requestsPerDay) => ({ requestsPerDay });

export const seedWith = (more = {}) => ({
  tencent: [
    {
      ...TENCENT,
      projects: [
        { id: SHOP, name: "shop" },
        { id: BLOG, name: "blog" },
      ],
      domains: [
        { name: WWW, project: SHOP, area: "global", traffic: traffic(40_000) },
        { name: IMG, project: SHOP, traffic: traffic(9000) },
        { name: GONE, project: SHOP, status: "deleted", statusFor: "1h", traffic: traffic(5000) },
        { name: API, project: BLOG, serviceType: "dynamic", traffic: traffic(10_000_000) },
        { name: ABROAD, area: "overseas", traffic: traffic(3000) },
        { name: IDLE },
      ],
      ...more,
    },
  ],
});

const DAY = 86_400_000;
const STARTED = Date.now();

/** The date in UTC+8, so many days from the start of the tests. */
export const date = (days) => new Date(STARTED + DAY / 3 + days * DAY).toISOString().slice(0, 10);

/** Whole days, as each API version writes them. By default one day that is well over. */
export const days = (first = -3, last = first) => ({
  StartTime: `${date(first)} 00:00:00`,
  EndTime: `${date(last)} 23:59:59`,
});
export const dates2 = (first = -3, last = first) => ({ startDate: date(first), endDate: date(last) });
export const times2 = (first = -3, last = first) => ({
  startTime: days(first, last).StartTime,
  endTime: days(first, last).EndTime,
});
export const between = (start, end) => ({ StartTime: `${date(-3)} ${start}`, EndTime: `${date(-3)} ${end}` });

export const added = (series) => series[0].map((_, index) => sum(series.map((points) => points[index])));
export const valuesOf = ({ DetailData }) => DetailData.map(({ Value }) => Value);

/** The series of DescribeCdnData's first entry. */
export async function series(client, Metric, more = {}) {
  return (await client.DescribeCdnData({ ...days(), Metric, ...more })).Data[0].CdnData;
}

export const points = async (client, metric, more = {}) => valuesOf((await series(client, metric, more))[0]);
export const total = async (client, metric, more = {}) => (await series(client, metric, more))[0].SummarizedData.Value;

export async function originSeries(client, Metric, more = {}) {
  return (await client.DescribeOriginData({ ...days(), Metric, ...more })).Data[0].OriginData;
}

export async function top(client, Metric, Filter, more = {}) {
  return (await client.ListTopData({ ...days(), Metric, Filter, ...more })).Data[0].DetailData;
}
