import { type Static, Type } from "@sinclair/typebox";
import { UsageError } from "../../../core/usage-error.ts";
import { contextOf } from "../../calls/perform.ts";
import { Answer, answerOf } from "../answers.ts";
import { type ControlContext, control, members } from "../declaration.ts";
import { checkKey, Operation, resolveOperation } from "../operations.ts";
import { named } from "../shapes.ts";

const MOST_QUESTIONS = 2000;

const Question = named(
  "Question",
  members({
    ...Operation.properties,
    resource: Type.Optional(
      Type.String({
        minLength: 1,
        maxLength: 4096,
        description:
          "A domain, a URL, project/1001, or a name as policies write it. It goes into the parameter that takes it",
      }),
    ),
  }),
);

async function answer(question: Static<typeof Question>, context: ControlContext): Promise<Static<typeof Answer>> {
  const { caller, route, request } = await resolveOperation(question, context);
  const call = contextOf(context.sandbox, caller, route, request);
  return answerOf(question, route, call, request, () => checkKey(context.sandbox, caller));
}

export const authorize = control({
  route: "POST authorize",
  summary: "Decide and explain a call without making it. Parameters that have no bearing on it may be left out",
  input: Question,
  output: Answer,
  methods: { authorize: { takes: [{ rest: "question" }] } },
  run: answer,
});

export const authorizeAll = control({
  route: "POST authorize/batch",
  summary: "Decide many calls. A question that cannot be asked gets its cause, and does not spoil the others",
  input: members({ questions: Type.Array(Question, { maxItems: MOST_QUESTIONS }) }),
  output: Type.Object({ answers: Type.Array(Type.Union([Answer, Type.Object({ invalid: Type.String() })])) }),
  methods: { authorizeAll: { takes: ["questions"], gives: "answers" } },
  async run({ questions }, context) {
    function asInvalid(error: unknown) {
      if (error instanceof UsageError) return { invalid: error.message };
      throw error;
    }
    const answers = [];
    for (const question of questions) answers.push(await answer(question, context).catch(asInvalid));
    return { answers };
  },
});
