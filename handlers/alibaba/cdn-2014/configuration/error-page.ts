import { deleteRules } from "../../../../core/clouds/alibaba/rules.ts";
import { OptionalText, oneOf } from "../../../../core/schema/types.ts";
import { required } from "../../shared/parameters.ts";
import { CHARITY_PAGE, notFoundPages } from "./mapping.ts";
import { WEB_ADDRESS, wellFormed } from "./parameters.ts";
import { setter, writeRule } from "./setter.ts";

export const SetErrorPageConfig = setter("SetErrorPageConfig", {
  input: { PageType: oneOf("default", "charity", "other"), CustomPageUrl: OptionalText },
  change({ PageType, CustomPageUrl }) {
    const isCustom = PageType === "other";
    const page = isCustom
      ? wellFormed("CustomPageUrl", required("CustomPageUrl", CustomPageUrl), WEB_ADDRESS)
      : CHARITY_PAGE;
    return (call, domain) => {
      if (CustomPageUrl && !isCustom) call.warn("CustomPageUrl has no effect unless PageType is other");
      const [old, ...others] = notFoundPages(domain);
      if (PageType === "default") deleteRules(call, domain, notFoundPages(domain));
      else
        writeRule(
          call,
          deleteRules(call, domain, others),
          "error_page",
          { error_code: "404", rewrite_page: page },
          old,
        );
    };
  },
  guesses: ["Its error codes", "It replaces every page for 404, and `default` deletes them"],
});
