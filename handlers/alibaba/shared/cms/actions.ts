import { SERVICE } from "../../../../core/authorization/access.ts";
import { alibabaAuthority } from "../../../../core/clouds/alibaba/authority.ts";
import { OptionalInteger, OptionalText, Text } from "../../../../core/schema/types.ts";
import { type Action, actionsOf } from "../../../shared/action.ts";
import { warnOfNoEffect } from "../../../shared/no-effect.ts";
import type { Handlers } from "../../../shared/service.ts";
import { action, perSecond } from "../call.ts";
import { forbiddenRam } from "../denial.ts";
import { paging } from "../parameters.ts";
import { METRICS, NAMESPACE } from "./metrics.ts";
import { checkNamespace, queryPoints } from "./queries.ts";

/** The versions differ only in what they call these. */
export interface Words {
  namespace: "Namespace" | "Project";
  metric: "MetricName" | "Metric";
  token: "NextToken" | "Cursor";
}

const PAGE = { PageNumber: OptionalInteger, PageSize: OptionalInteger, Labels: OptionalText };
const SUCCESS = { Code: "200", Success: true };

const textOf = (input: Record<string, unknown>, name: string) => input[name]?.toString();

export function pointsAction(name: string, words: Words, which: "all" | "newest"): Action {
  const shared = {
    Period: OptionalText,
    Dimensions: OptionalText,
    StartTime: OptionalText,
    EndTime: OptionalText,
    Length: OptionalText,
    Express: OptionalText,
  };
  return action(name, {
    input: { [words.namespace]: Text, [words.metric]: Text, [words.token]: OptionalText, ...shared },
    resources: () => [SERVICE],
    run(input, call) {
      const [namespace = "", metric = "", given] = [words.namespace, words.metric, words.token].map((word) =>
        textOf(input, word),
      );
      const { reply, token } = queryPoints(call, { ...input, namespace, metric, token: given }, which);
      return { ...SUCCESS, ...reply, ...(token && { [words.token]: token }) };
    },
    rate: perSecond(50),
    guesses: [
      "The statistics are over a period's minutes",
      "A point is dated by its start, and appears once its period is over if it had requests",
      "Without times, the last two hours",
      "Points come by instance, then by time",
      "The codes and statuses for bad input",
    ],
  });
}

function listed(items: readonly object[], input: { PageNumber?: number; PageSize?: number }) {
  const Resource = paging(input, 10_000, 30).slice(items);
  return { ...SUCCESS, Resources: { Resource } };
}

export function metricsAction(name: string, words: Words): Action {
  return action(name, {
    input: { [words.namespace]: OptionalText, [words.metric]: OptionalText, ...PAGE },
    resources: () => [SERVICE],
    run(input, call) {
      checkNamespace(textOf(input, words.namespace));
      warnOfNoEffect(call, input, "Labels");
      const metrics = METRICS.filter((metric) => metric.name === (textOf(input, words.metric) ?? metric.name));
      const items = metrics.map((metric) => ({
        [words.namespace]: NAMESPACE,
        [words.metric]: metric.name,
        Description: metric.description,
        Unit: metric.unit,
        Dimensions: metric.ofAccount ? "userId" : "userId,instanceId",
        Periods: "60,300",
        Statistics: metric.statistics.join(),
        Labels: "[]",
      }));
      return { ...listed(items, input), TotalCount: String(items.length) };
    },
    guesses: ["The descriptions", "A metric has no labels"],
  });
}

export function namespacesAction(name: string, words: Words): Action {
  return action(name, {
    input: PAGE,
    resources: () => [SERVICE],
    run(input, call) {
      warnOfNoEffect(call, input, "Labels");
      const Labels = JSON.stringify([{ name: "product", value: "CDN" }]);
      return { ...listed([{ [words.namespace]: NAMESPACE, Description: "CDN", Labels }], input), Total: "1" };
    },
    guesses: ["It lists only the namespace that is emulated"],
  });
}

const BAD_INPUT = "400";

export function cmsHandlers(actions: Record<string, Action>, published: readonly string[]): Handlers {
  return {
    actions: actionsOf(actions),
    published,
    authority: alibabaAuthority,
    errors: { "bad-value": BAD_INPUT, "wrong-type": BAD_INPUT },
    denied: forbiddenRam,
  };
}
