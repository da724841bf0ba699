import { hrefOf } from "../lib/router.ts";
import { Page } from "../ui/layout.tsx";
import { Link } from "../ui/link.tsx";

export function NotFound() {
  return (
    <Page title="No such page" about="The console has nothing at this address.">
      <p>
        <Link href={hrefOf("/")}>Go to the overview</Link>
      </p>
    </Page>
  );
}
