import { cmsHandlers, metricsAction, namespacesAction, pointsAction, type Words } from "../shared/cms/actions.ts";
import { published } from "./published.ts";

const WORDS: Words = { namespace: "Project", metric: "Metric", token: "Cursor" };

const actions = {
  all: pointsAction("QueryMetricList", WORDS, "all"),
  newest: pointsAction("QueryMetricLast", WORDS, "newest"),
  metrics: metricsAction("QueryMetricMeta", WORDS),
  namespaces: namespacesAction("QueryProjectMeta", WORDS),
};

export const handlers = cmsHandlers(actions, published);
