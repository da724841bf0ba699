/** What a policy may write as `${uin}` and the like, in a condition's value or at the end of a resource. */
export type Variables = Record<"uin" | "owner_uin" | "app_id", string>;

export const VARIABLE = /\$\{(uin|owner_uin|app_id)\}/g;

/** For checking the form of a value. */
export const ANY_CALLER: Variables = { uin: "1", owner_uin: "1", app_id: "1" };

export function withVariables(text: string, variables: Variables): string {
  return text.replace(VARIABLE, (_, name: keyof Variables) => variables[name]);
}
