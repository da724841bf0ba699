import { type ReportMail, reportIdOf, reportMails } from "../../../../core/clouds/alibaba/reports/subscriptions.ts";
import { parseJson } from "../../../../core/schema/json.ts";
import { isRecord } from "../../../../core/schema/schema.ts";
import { formatIso } from "../../../../core/time.ts";
import { ApiError } from "../../../shared/errors.ts";
import { warnOfNoEffect } from "../../../shared/no-effect.ts";
import type { AlibabaContext } from "../../shared/call.ts";
import { choice, malformed, readBounds, unsupported } from "../../shared/parameters.ts";
import { domainsOrAll } from "../../shared/resources.ts";
import { action } from "../action.ts";
import { common, contentOf, readNames } from "./common.ts";

/** Guess. */
const MAX_MAILS = 100;
/** Ours. */
const MAX_LENGTH = 64 * 1024;

const NAME_TAKEN = { code: "NameAlreadyExists", message: "The name already exists." };
const TOO_MANY = { code: "DeliverExceedLimit", message: "The maximum number of subscribed tasks is exceeded." };

const isText = (value: unknown): value is string => typeof value === "string" && value !== "";
const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);

function readCondition(condition: unknown) {
  const { field, op, value } = isRecord(condition) ? condition : {};
  const isName = (name: unknown): name is string | undefined => name === undefined || isText(name);
  if (isRecord(condition) && isName(field) && isName(op) && (value === undefined || isTexts(value))) {
    return { field, op, value };
  }
  throw malformed("Reports", "a condition has a field, an op, and a list of texts as its value");
}

function readReports(text: string): Pick<ReportMail, "reports"> {
  const list = parseJson(text);
  if (!Array.isArray(list) || list.length === 0 || !list.every(isRecord)) {
    throw malformed("Reports", "Reports must be a JSON list of objects, each with a reportId");
  }
  const reports = list.map(({ reportId, conditions }) => {
    if (conditions !== undefined && !Array.isArray(conditions)) throw malformed("Reports", "conditions is a list");
    return { reportId: reportIdOf(reportId), conditions: conditions?.map(readCondition) };
  });
  return { reports };
}

function readDeliver(text: string): Pick<ReportMail, "subject" | "recipients"> {
  const deliver = parseJson(text);
  const { subject, to } = isRecord(deliver) && isRecord(deliver.email) ? deliver.email : {};
  if (!isTexts(to) || to.length === 0 || !to.every((address) => address.includes("@"))) {
    throw malformed("Deliver", 'Deliver must read {"email":{"subject":"...","to":["<address>"]}}');
  }
  return { subject: isText(subject) ? subject : undefined, recipients: to };
}

function readSchedule(call: AlibabaContext, text: string): Pick<ReportMail, "crontab" | "frequency" | "status"> {
  const schedule = parseJson(text);
  const { crontab, frequency = "d", status = "enable", ...rest } = isRecord(schedule) ? schedule : {};
  if (!isText(crontab) || !isText(frequency) || !isText(status)) {
    throw malformed("Schedule", "Schedule must be a JSON object with a crontab");
  }
  const [StartTime, EndTime] = [rest.effectiveFrom, rest.effectiveEnd].map((time) => (isText(time) ? time : undefined));
  readBounds({ StartTime, EndTime });
  warnOfNoEffect(call, rest, "schedName", "description", "effectiveFrom", "effectiveEnd");
  return {
    crontab,
    frequency: choice("frequency", frequency, ["h", "d", "w"]),
    status: choice("status", status, ["enable", "disable"]),
  };
}

function save(call: AlibabaContext, mail: ReportMail): void {
  if (JSON.stringify(mail).length > MAX_LENGTH)
    throw unsupported("Reports", `a task has at most ${MAX_LENGTH} characters`);
  const others = reportMails.all(call).filter(({ id }) => id !== mail.id);
  if (others.some(({ name }) => name === mail.name)) throw new ApiError(NAME_TAKEN, "another task has this name");
  if (others.length >= MAX_MAILS) throw new ApiError(TOO_MANY, `an account has at most ${MAX_MAILS} tracking tasks`);
  reportMails.put(call, mail.id, mail);
}

function requireMail(call: AlibabaContext, id: number): ReportMail {
  const mail = reportMails.get(call, String(id));
  if (!mail) throw unsupported("DeliverId", `the account has no tracking task ${id}`);
  return mail;
}

const UNKNOWN = "The code for an unknown task";

export const CreateCdnDeliverTask = action("CreateCdnDeliverTask", {
  ...common,
  resources: domainsOrAll,
  run({ Name, Reports, Deliver, Schedule, DomainName }, call) {
    let id: string;
    // A seed chooses its own ids.
    do id = String(1000 + call.store.next("alibaba-report-mail"));
    while (reportMails.get(call, id));
    const parts = { ...readReports(Reports), ...readDeliver(Deliver), ...readSchedule(call, Schedule) };
    save(call, { id, name: Name, ...parts, domains: readNames(call, DomainName), createdAt: call.now });
    call.warn("the task is stored, but never runs: cdnsim sends no mail");
    return { DeliverId: id };
  },
  guesses: ["No mail is sent", `At most ${MAX_MAILS} tasks`],
});

export const UpdateCdnDeliverTask = action("UpdateCdnDeliverTask", {
  ...common,
  resources: domainsOrAll,
  run({ DeliverId, Name, Reports, Deliver, Schedule, DomainName }, call) {
    const old = requireMail(call, DeliverId);
    save(call, {
      ...old,
      name: Name ?? old.name,
      ...(Reports && readReports(Reports)),
      ...(Deliver && readDeliver(Deliver)),
      ...(Schedule && readSchedule(call, Schedule)),
      // The page says so: without names, the task is for all domains.
      domains: readNames(call, DomainName),
    });
    return {};
  },
  guesses: [UNKNOWN],
});

export const DeleteCdnDeliverTask = action("DeleteCdnDeliverTask", {
  ...common,
  run({ DeliverId }, call) {
    reportMails.delete(call, requireMail(call, DeliverId).id);
    return {};
  },
  guesses: [UNKNOWN],
});

export const DescribeCdnDeliverList = action("DescribeCdnDeliverList", {
  ...common,
  run: ({ DeliverId }, call) =>
    contentOf(
      reportMails
        .all(call)
        .filter(({ id }) => DeliverId === undefined || id === String(DeliverId))
        .map(({ id, createdAt, domains, subject, recipients, frequency = "d", status = "enable", ...mail }) => ({
          deliverId: Number(id),
          ...mail,
          frequency,
          status,
          createTime: formatIso(createdAt),
          dmList: domains,
          deliver: { email: { subject, to: recipients } },
        })),
    ),
  guesses: ["An unknown id gives an empty list"],
});
