import type { HostedCertificate } from "../../clouds/certificates.ts";
import { t } from "../../i18n/index.ts";
import { useLoad } from "../../lib/load.ts";
import { currentPage, hrefOf } from "../../lib/router.ts";
import { useActing } from "../../lib/session.ts";
import { DeleteButton } from "../../ui/confirm.tsx";
import { Card, Page } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { PagedTable, Pager, Table } from "../../ui/table.tsx";
import { useExpiry } from "./expiry.tsx";

const PAGE_SIZE = 15;

function Hosted() {
  const { certificates } = useActing().api;
  const loaded = useLoad(certificates.hosted, []);
  const expiry = useExpiry();
  const remove = ({ id, name }: HostedCertificate) => (
    <DeleteButton quiet name={name} onDelete={() => certificates.delete(id)} />
  );
  return (
    <Card title={t("Hosted certificates")}>
      <Await loaded={loaded}>
        {(all) =>
          all.length === 0 ? (
            <Empty icon="certificate" title={t("No certificates yet")}>
              {t("Upload one with an SDK, or put it in a seed.")}
            </Empty>
          ) : (
            <PagedTable
              label={t("Hosted certificates")}
              rows={all}
              size={PAGE_SIZE}
              keyOf={({ id }) => id}
              columns={[
                { head: t("Name"), class: "clipped", cell: ({ name }) => name },
                { head: t("Certificate id"), class: "muted", cell: ({ id }) => <code>{id}</code> },
                { head: t("Covers"), class: "long", cell: ({ domains }) => domains.join(", ") },
                { head: t("Expires"), cell: (row) => expiry(row) },
                { head: t("Actions"), class: "end", cell: remove },
              ]}
            />
          )
        }
      </Await>
    </Card>
  );
}

function InUse() {
  const { certificates } = useActing().api;
  const paging = { page: currentPage("domains"), size: PAGE_SIZE };
  const loaded = useLoad(() => certificates.inUse(paging), [paging]);
  const expiry = useExpiry();
  return (
    <Card title={t("Domains with HTTPS")}>
      <Await loaded={loaded}>
        {({ rows, total }) =>
          total === 0 ? (
            <Empty title={t("No domain has HTTPS on")} />
          ) : (
            <>
              <Table
                label={t("Domains with HTTPS")}
                rows={rows}
                columns={[
                  {
                    head: t("Domain"),
                    cell: ({ domain }) => (
                      <Link href={hrefOf(`/domains/${encodeURIComponent(domain)}`, { tab: "https" })}>{domain}</Link>
                    ),
                  },
                  { head: t("Certificate"), class: "long", cell: ({ name }) => name },
                  { head: t("Expires"), cell: (row) => expiry(row) },
                ]}
              />
              <Pager {...paging} total={total} param="domains" />
            </>
          )
        }
      </Await>
    </Card>
  );
}

export function CertificatesPage() {
  return (
    <Page
      title={t("Certificates")}
      about={t("Install one under a domain's HTTPS settings. The console never sees a private key.")}
    >
      <Hosted />
      <InUse />
    </Page>
  );
}
