import { type Authority, ownerOnly } from "../../authorization/access.ts";

export const alibabaAuthority: Authority = ownerOnly;
