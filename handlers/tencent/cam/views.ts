import type { Tag } from "../../../core/cloud.ts";
import type { Group } from "../../../core/clouds/tencent/cam/groups.ts";
import type { CamPolicy } from "../../../core/clouds/tencent/cam/policies.ts";
import { type User, uidOf } from "../../../core/clouds/tencent/cam/users.ts";
import { formatDateTime } from "../../../core/time.ts";

export const toTags = (tags: { Key: string; Value: string }[] = []) =>
  tags.map(({ Key, Value }) => ({ key: Key, value: Value }));

export const fromTags = (tags: readonly Tag[] = []) => tags.map(({ key, value }) => ({ Key: key, Value: value }));

export function contactOf(user: User) {
  const { remark = "", phone = "", countryCode = "86", email = "" } = user.details;
  const ids = { Uin: Number(user.id), Uid: uidOf(user) };
  return { ...ids, Name: user.name, Remark: remark, PhoneNum: phone, CountryCode: countryCode, Email: email };
}

export function groupInfoOf({ id, name, createdAt, details }: Group) {
  return { GroupId: Number(id), GroupName: name, CreateTime: formatDateTime(createdAt), Remark: details.remark ?? "" };
}

/** 1 is the account's own, 2 a preset. */
export const typeOf = ({ details }: CamPolicy) => (details.isPreset ? 2 : 1);

/** What every list says of a policy. `CreateMode` 1 is the console's way, by project; 2 is the grammar. */
export function summaryOf({ id, name, details }: CamPolicy, addedAt: number) {
  return {
    PolicyId: Number(id),
    PolicyName: name,
    AddTime: formatDateTime(addedAt),
    CreateMode: "grant" in details.body ? 1 : 2,
    Deactived: 0,
    DeactivedDetail: [],
  };
}
