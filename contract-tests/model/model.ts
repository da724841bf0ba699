/* What an account should do, written from the clouds' rules. It shares no code with the emulator. */

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;

/** Small, so that short sequences reach them. */
export const QUOTAS = { domains: 2, urlPurges: 4, directoryPurges: 3, prefetches: 2 };

const QUOTA_OF = { url: "urlPurges", directory: "directoryPurges", prefetch: "prefetches" };
export const TASK_KINDS = Object.keys(QUOTA_OF);

/** The realistic pace, of a task and of most deployments. */
const WORK = 5 * MINUTE;

const move = (via, to, lasts = WORK) => ({ via, to, lasts });
const busy = { start: "busy", stop: "busy", configure: "busy", delete: "busy" };

/* By status and operation: `ok`, a move, or why it is refused. A move to no status removes the domain. */

export const TENCENT_RULES = {
  first: move("processing", "online"),
  online: {
    start: "running",
    stop: move("closing", "offline", 4.5 * MINUTE),
    configure: move("processing", "online"),
    delete: "not-stopped",
    task: "ok",
  },
  offline: {
    start: move("processing", "online"),
    stop: "not-running",
    configure: "stopped",
    delete: move(undefined, undefined, 0),
    task: "stopped",
  },
  processing: { ...busy, task: "ok" },
  closing: { ...busy, task: "stopped" },
};

export const TENCENT_API2_RULES = {
  ...TENCENT_RULES,
  offline: { ...TENCENT_RULES.offline, configure: move("processing", "offline") },
};

export const ALIBABA_RULES = {
  first: move("configuring", "online"),
  online: {
    start: "ok",
    stop: move("stopping", "offline"),
    configure: move("configuring", "online"),
    delete: move("deleting", undefined),
    task: "ok",
  },
  offline: {
    start: move("configuring", "online"),
    stop: "ok",
    configure: "ok",
    delete: move("deleting", undefined),
    task: "stopped",
  },
  configuring: { ...busy, task: "busy" },
  stopping: { ...busy, task: "stopped" },
  deleting: { ...busy, task: "stopped" },
};

/** Days roll at midnight UTC+8. */
const dayOf = (time) => Math.floor(time / DAY + 1 / 3);

export class Model {
  now;
  #domains = new Map();
  #tasks = [];

  /** The account starts with one running domain. */
  constructor(now, { name, origins: [origin] }) {
    this.now = now;
    this.#domains.set(name, { to: "online", origin, until: now, readyAt: now });
  }

  get untilMidnight() {
    return (dayOf(this.now) + 1) * DAY - DAY / 3 - this.now;
  }

  statusOf(name) {
    const domain = this.#domains.get(name);
    return domain && (this.now < domain.until ? domain.via : domain.to);
  }

  /** Gives `ok` and changes, or gives why the call is refused and stays as it is. */
  apply(rules, { operation, name, origin, urls }) {
    if (TASK_KINDS.includes(operation)) return this.#submit(rules, operation, urls);
    if (operation === "add") return this.#add(rules, name, origin);
    const rule = this.#ruleFor(rules, name, operation);
    if (typeof rule === "string" && rule !== "ok") return rule;
    const domain = this.#domains.get(name);
    if (rule !== "ok") Object.assign(domain, rule, { until: this.now + rule.lasts });
    if (operation === "configure") domain.origin = origin;
    return "ok";
  }

  domains() {
    return [...this.#domains]
      .map(([name, { origin }]) => ({ name, status: this.statusOf(name), origin }))
      .filter(({ status }) => status);
  }

  /** A task outlives its domain. */
  tasks(keptFor) {
    return this.#tasks
      .filter(({ at }) => at >= this.now - keptFor)
      .map(({ kind, url, at }) => ({ kind, url, isDone: this.now >= at + WORK }));
  }

  left(kind) {
    const today = this.#tasks.filter((task) => task.kind === kind && dayOf(task.at) === dayOf(this.now));
    return QUOTAS[QUOTA_OF[kind]] - today.length;
  }

  #ruleFor(rules, name, operation) {
    return this.statusOf(name) ? rules[this.statusOf(name)][operation] : "absent";
  }

  #add({ first }, name, origin) {
    if (this.statusOf(name)) return this.now < this.#domains.get(name).readyAt ? "being-added" : "exists";
    if (this.domains().length >= QUOTAS.domains) return "too-many";
    const until = this.now + first.lasts;
    this.#domains.set(name, { ...first, origin, until, readyAt: until });
    return "ok";
  }

  /** One refused URL refuses them all, and a repeated one counts once. */
  #submit(rules, kind, urls) {
    const refusal = urls.map((url) => this.#ruleFor(rules, new URL(url).host, "task")).find((rule) => rule !== "ok");
    if (refusal) return refusal;
    const distinct = [...new Set(urls)];
    if (distinct.length > this.left(kind)) return "quota";
    this.#tasks.push(...distinct.map((url) => ({ kind, url, at: this.now })));
    return "ok";
  }
}
