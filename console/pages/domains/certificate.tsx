import { unlessDenied } from "../../api/actor.ts";
import { isAllowed, type Verdict } from "../../api/control.ts";
import { t } from "../../i18n/index.ts";
import { useLoad } from "../../lib/load.ts";
import { askOf, useActing } from "../../lib/session.ts";
import { formatDay } from "../../lib/time.ts";
import { DialogButton } from "../../ui/dialog-button.tsx";
import { Select, TextField } from "../../ui/fields.tsx";
import type { Fields } from "../../ui/form.tsx";
import { Card, Facts } from "../../ui/layout.tsx";
import { useVerdicts } from "../../ui/permission.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { useExpiry } from "../certificates/expiry.tsx";

/** Someone may be allowed to install a certificate, and not to list them. */
function CertificateField() {
  const { certificates } = useActing().api;
  const loaded = useLoad(() => certificates.hosted().catch(unlessDenied), []);
  return (
    <Await loaded={loaded}>
      {(hosted) =>
        hosted?.length ? (
          <Select
            label={t("Certificate")}
            name="id"
            choices={hosted.map(({ id, name, expiresAt }) => ({
              value: id,
              label: `${name} · ${formatDay(expiresAt)}`,
            }))}
          />
        ) : (
          <TextField
            label={t("Certificate id")}
            name="id"
            hint={t("Upload one with an SDK, or put it in a seed.")}
            required
          />
        )
      }
    </Await>
  );
}

function Changes({ name, isOff, verdict }: { name: string; isOff: boolean; verdict: Verdict | undefined }) {
  const { certificates } = useActing().api;
  async function install(field: Fields) {
    if (!field("id")) throw new Error(t("Choose a certificate."));
    await certificates.install(name, field("id"));
    return t("Installed the certificate.");
  }
  const remove = () => certificates.install(name, undefined).then(() => t("HTTPS is off"));
  return (
    <>
      <DialogButton guard={{ verdict }} title={t("Install a certificate")} submit={t("Install")} onSubmit={install}>
        <CertificateField />
      </DialogButton>
      {!isOff && (
        <DialogButton
          guard={{ verdict }}
          title={t("Turn HTTPS off")}
          submit={t("Turn HTTPS off")}
          danger
          onSubmit={remove}
        >
          <p>{t("Visitors will no longer reach this domain over HTTPS.")}</p>
        </DialogButton>
      )}
    </>
  );
}

export function DomainCertificate({ name }: { name: string }) {
  const { api, cloud } = useActing();
  const loaded = useLoad(() => api.certificates.installed(name), [name]);
  const [mayInstall, mayView] =
    useVerdicts([askOf(cloud, "setCertificate", name), askOf(cloud, "view", name)]).result?.data ?? [];
  const expiry = useExpiry();
  const isOff = !!loaded.result && !loaded.result.data;
  return (
    <Card title={t("Certificate")} actions={<Changes name={name} isOff={isOff} verdict={mayInstall} />}>
      <Await loaded={loaded}>
        {(held) =>
          held ? (
            <Facts facts={{ [t("Name")]: held.name, [t("Certificate id")]: held.id, [t("Expires")]: expiry(held) }} />
          ) : (
            // Tencent leaves out a domain that the caller may not see.
            <Empty
              icon="certificate"
              title={mayView && !isAllowed(mayView) ? t("No details to show") : t("HTTPS is off")}
            />
          )
        }
      </Await>
    </Card>
  );
}
