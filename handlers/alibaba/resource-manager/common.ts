import { Type } from "@sinclair/typebox";
import type { Resource } from "../../../core/authorization/access.ts";
import type { AlibabaScope } from "../../../core/clouds/alibaba/account.ts";
import { ramResource } from "../../../core/clouds/alibaba/ram/names.ts";
import { withTags } from "../../../core/clouds/alibaba/ram/tags.ts";
import { findResourceGroup } from "../../../core/clouds/alibaba/resource-groups.ts";
import { OptionalText, Text } from "../../../core/schema/types.ts";

export const TagList = Type.Array(Type.Object({ Key: Text, Value: OptionalText }));
export const Size = Type.Optional(Type.Integer({ minimum: 1, maximum: 100 }));
export const pageInput = { PageNumber: Type.Optional(Type.Integer({ minimum: 1, maximum: 1e9 })), PageSize: Size };

export function pageOf<Item>(all: readonly Item[], { PageNumber = 1, PageSize = 10 }) {
  const items = all.slice((PageNumber - 1) * PageSize, PageNumber * PageSize);
  return { items, PageNumber, PageSize, TotalCount: all.length };
}

export const everyGroup = ({ account }: AlibabaScope) => ramResource(account.id, "resourcegroup/*");

export const BY_NAME = "checked on resourcegroup/<name>, and by the grants in that group";

export function groupResource(scope: AlibabaScope, id: string): Resource {
  const group = findResourceGroup(scope, id);
  return { ...withTags(ramResource(scope.account.id, `resourcegroup/${group?.name ?? id}`), group?.tags), group: id };
}
