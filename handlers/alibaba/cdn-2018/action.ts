import type { AlibabaSettings } from "../../../core/clouds/alibaba/account.ts";
import { type Actions, requests } from "../../../core/clouds/alibaba/models/cdn.generated.ts";
import { schemaOf } from "../../../core/clouds/alibaba/models/schema.ts";
import type { Action, Declaration } from "../../shared/action.ts";

export type Input<Name extends keyof Actions> = Actions[Name]["input"];
type Output<Name extends keyof Actions> = Actions[Name]["output"];

/** Declares an action of 2018-05-10. The name alone gives the schema and the types. */
export function action<Name extends keyof Actions>(
  name: Name,
  declaration: Declaration<Input<Name>, Output<Name>, AlibabaSettings>,
): Action {
  return { ...declaration, name, input: schemaOf(requests[name]) };
}
