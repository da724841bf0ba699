// The heaviest legal calls of every action, found by asking for too much and then for less.
import { DAY, formatDate, formatDateTime, formatIso, HOUR, MINUTE, startOfDay } from "../core/time.ts";
import { SERVICES } from "../handlers/services.ts";

export type Input = Record<string, unknown>;

/** The inputs of one variant of an action, heaviest first. The first that is not refused is the one to measure. */
export interface Ladder {
  api: string;
  action: string;
  variant: Input;
  inputs: Input[];
}

const SWEPT_APIS = ["tencent-api2", "tencent-api3", "alibaba-2014", "alibaba-2018"];

const WIDTHS = [...[366, 90, 60, 31, 30, 7, 3, 1].map((days) => days * DAY), 3 * HOUR, HOUR, 10 * MINUTE];
const NAME_COUNTS = [100, 30, 20, 10, 5, 1];
const LISTS = ["Domains", "hosts", "DomainName", "DomainNames"];

const URL_COUNTS = [1000, 500, 100, 50, 20, 1];
const URL_LISTS = ["Urls", "Paths", "urls", "dirs", "ObjectPath"];

const READS = /^(Describe|Get|List|Search)/;
/** They would take the world away from the calls after them. */
const ENDS = /Stop|Offline|Delete|Disable/;

/** The values that a call needs, or that change how much work it is: by `action.parameter`, or else by parameter. */
const CHOICES: Record<string, unknown[]> = {
  statType: ["flux", "bandwidth", "ip_visits", "status_code", "fail_requests"],
  Metric: ["bandwidth", "statusCode", "4xx"],
  "ListTopData.Metric": ["url", "district", "host"],
  "DescribeTopData.Metric": ["ip", "ua_browser"],
  Filter: ["flux", "bandwidth"],
  Interval: ["5min", "day", "300", "3600", "86400"],
  Field: ["bps", "qps,bps,http_code", "bps,qps,traf,acc,ipv6_bps,ipv6_qps,ipv6_traf,ipv6_acc,http_code"],
  ReportType: ["daily"],
  "DescribeReportData.Area": ["mainland"],
  TimeMerge: ["off"],
  Merge: ["false", "true"],
  Detail: [true],
  detail: [1],
  projects: [[0]],
  FlushType: ["delete"],
  CdnType: ["web"],
  Sources: [JSON.stringify([{ content: "203.0.113.10", type: "ipaddr" }])],
  Functions: [JSON.stringify([{ functionName: "gzip", functionArgs: [{ argName: "enable", argValue: "on" }] }])],
  CommonName: ["www.example.com"],
  Group: ["domain"],
  "CreateUsageDetailDataExportTask.Type": ["flow"],
  "DescribeDomainBpsDataByTimeStamp.IspNames": ["telecom"],
  "DescribeDomainBpsDataByTimeStamp.LocationNames": ["beijing"],
};

function valuesOf(api: string, from: number, to: number, names: string[]): Input {
  const isTencent = api.startsWith("tencent");
  const [start, end] = isTencent
    ? [formatDateTime(from), formatDateTime(to - MINUTE)]
    : [formatIso(from), formatIso(to)];
  const list = isTencent ? names : names.join();
  return {
    ...{ StartTime: start, EndTime: end, startTime: start, endTime: end, TimePoint: start },
    ...{ startDate: formatDate(from), endDate: formatDate(to - 1), date: formatDate(from) },
    ...Object.fromEntries(LISTS.map((parameter) => [parameter, names.length > 0 ? list : undefined])),
    ...{ Domain: names[0], host: names[0] },
  };
}

function variantsOf(action: string, parameters: string[]): Input[] {
  return parameters.reduce<Input[]>(
    (variants, name) => {
      const values = CHOICES[`${action}.${name}`] ?? CHOICES[name];
      return values ? variants.flatMap((variant) => values.map((value) => ({ ...variant, [name]: value }))) : variants;
    },
    [{}],
  );
}

/** In as many of a domain's folders as a call takes. */
function urlInputs(cloud: string, parameter: string, name: string | undefined, variant: Input): Input[] {
  return URL_COUNTS.map((length) => {
    const urls = Array.from({ length }, (_, n) => `https://${name}/${n}/`);
    return { ...variant, [parameter]: cloud === "tencent" ? urls : urls.join("\n") };
  });
}

/** Reads come first. For the whole account and for as many named domains as may be. `namesOf` gives a cloud's domains. */
export async function ladders(namesOf: (cloud: string) => string[], now: number, actions = /./): Promise<Ladder[]> {
  const found: Ladder[] = [];
  const to = startOfDay(now);
  for (const { id: api, cloud, load } of SERVICES.filter(({ id }) => SWEPT_APIS.includes(id))) {
    const values = new Map(
      [0, ...NAME_COUNTS].map((count) => [
        count,
        WIDTHS.map((width) => valuesOf(api, to - width, to, namesOf(cloud).slice(0, count))),
      ]),
    );
    for (const [action, { input }] of (await load()).handlers.actions) {
      if (!actions.test(action)) continue;
      const parameters = Object.keys(input.properties ?? {});
      const inputsOf = (counts: number[], variant: Input) => {
        const texts = counts.flatMap((count) =>
          (values.get(count) ?? []).map((one) =>
            JSON.stringify({ ...Object.fromEntries(parameters.map((name) => [name, one[name]])), ...variant }),
          ),
        );
        return [...new Set(texts)].map((text): Input => JSON.parse(text));
      };
      const takesNames = parameters.some((name) => [...LISTS, "Domain", "host"].includes(name));
      for (const variant of variantsOf(action, parameters)) {
        // Each cloud spells intervals its own way, and Alibaba forgives one that it does not know.
        if (variant.Interval && /^\d+$/.test(String(variant.Interval)) !== (cloud === "alibaba")) continue;
        const urls = parameters.find((name) => URL_LISTS.includes(name));
        if (urls && !READS.test(action)) {
          found.push({ api, action, variant, inputs: urlInputs(cloud, urls, namesOf(cloud)[0], variant) });
          continue;
        }
        for (const counts of takesNames ? [[0], NAME_COUNTS] : [[0]]) {
          found.push({ api, action, variant, inputs: inputsOf(counts, variant) });
        }
      }
    }
  }
  const turnOf = ({ action }: Ladder) => (READS.test(action) ? 0 : ENDS.test(action) ? 2 : 1);
  return found.sort((a, b) => turnOf(a) - turnOf(b));
}
