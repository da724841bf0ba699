import { cmsHandlers, metricsAction, namespacesAction, pointsAction, type Words } from "../shared/cms/actions.ts";
import { published } from "./published.ts";

const WORDS: Words = { namespace: "Namespace", metric: "MetricName", token: "NextToken" };

const actions = {
  all: pointsAction("DescribeMetricList", WORDS, "all"),
  newest: pointsAction("DescribeMetricLast", WORDS, "newest"),
  metrics: metricsAction("DescribeMetricMetaList", WORDS),
  namespaces: namespacesAction("DescribeProjectMeta", WORDS),
};

export const handlers = cmsHandlers(actions, published);
