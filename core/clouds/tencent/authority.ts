import { type Authority, ownerOnly } from "../../authorization/access.ts";

export const tencentAuthority: Authority = ownerOnly;
