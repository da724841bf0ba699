import { unlessDenied } from "../../api/actor.ts";
import { projectName } from "../../api/personas.ts";
import type { Configuration, Domain } from "../../clouds/cloud.ts";
import type { FormName } from "../../clouds/forms.ts";
import { t } from "../../i18n/index.ts";
import { useLoad } from "../../lib/load.ts";
import { currentParams, hrefOf } from "../../lib/router.ts";
import { askOf, useActing } from "../../lib/session.ts";
import { formatMinute } from "../../lib/time.ts";
import { Badge, Facts, Page } from "../../ui/layout.tsx";
import { Link, Tabs } from "../../ui/link.tsx";
import { IfPermitted, useVerdicts } from "../../ui/permission.tsx";
import { Await, Empty, Why } from "../../ui/states.tsx";
import { CacheRules } from "./cache-rules.tsx";
import { DomainCertificate } from "./certificate.tsx";
import { FormCard } from "./form-card.tsx";
import { Lifecycle, useLifecycleVerdicts } from "./lifecycle.tsx";
import { Move } from "./move.tsx";
import { Origins } from "./origins.tsx";
import { SettingsEditor } from "./settings.tsx";

type Known = Pick<Domain, "name" | "status" | "project">;

function Actions({ domain }: { domain: Known }) {
  const { api, persona } = useActing();
  const { projects } = api.domains;
  const verdicts = useLifecycleVerdicts([domain])(domain);
  return (
    <>
      <Link class="button" href={hrefOf("/visit", { url: `http://${domain.name.replace("*", "www")}/` })}>
        {t("Test a URL")}
      </Link>
      {projects && persona.account.projects.length > 0 && (
        <Move name={domain.name} project={domain.project} projects={projects} />
      )}
      <Lifecycle domain={domain} verdicts={verdicts} backTo="/domains" />
    </>
  );
}

function Summary({ domain }: { domain: Domain }) {
  const { api, persona } = useActing();
  const facts = {
    CNAME: domain.cname && <code>{domain.cname}</code>,
    [t("Project")]: api.domains.projects && projectName(persona.account, domain.project),
    [t("Type")]: domain.type,
    [t("Area")]: domain.area,
    [t("Created")]: formatMinute(domain.createdAt),
    [t("Changed")]: formatMinute(domain.updatedAt),
  };
  return (
    <div class="card">
      <Facts facts={facts} />
    </div>
  );
}

/** A cloud may refuse the details, or leave the domain out as if there were none. */
function Unseen({ name }: { name: string }) {
  const { cloud, persona } = useActing();
  const ask = askOf(cloud, "view", name);
  const verdict = useVerdicts([ask]).result?.data[0];
  const why = verdict && "notes" in verdict && verdict.notes.length > 0 && <Why decision={verdict} />;
  return (
    <IfPermitted ask={ask}>
      <div class="card">
        <Empty title={t("No details to show")} action={why}>
          {t("The account has no such domain, or {name} may not see it.", { name: persona.name })}
        </Empty>
      </div>
    </IfPermitted>
  );
}

function Editors({ name, domain, configuration }: { name: string; domain?: Domain; configuration?: Configuration }) {
  const { cloud } = useActing();
  const [mayChangeOrigins, mayConfigure] =
    useVerdicts([askOf(cloud, "setOrigins", name), askOf(cloud, "configure", name)]).result?.data ?? [];
  const shared = { name, configuration, verdict: mayConfigure };
  const forms = (...names: FormName[]) => names.map((which) => <FormCard key={which} which={which} {...shared} />);
  // An editor starts afresh when what it edits has changed, and keeps a draft when something else has.
  const basics = (
    <div class="columns minor">
      <Origins key={JSON.stringify(domain?.origins)} name={name} origins={domain?.origins} verdict={mayChangeOrigins} />
      <CacheRules key={JSON.stringify({ rules: configuration?.cacheRules })} {...shared} />
    </div>
  );
  const tabs = [
    { tab: undefined, label: t("Origin and cache"), editors: basics },
    { tab: "access", label: t("Access control"), editors: forms("referer", "addresses", "signing") },
    {
      tab: "https",
      label: t("HTTPS settings"),
      editors: [<DomainCertificate key="certificate" name={name} />, ...forms("https")],
    },
    { tab: "headers", label: t("Headers"), editors: forms("responseHeaders", "requestHeaders") },
    {
      tab: "json",
      label: t("All settings"),
      editors: <SettingsEditor key={JSON.stringify(configuration?.settings)} {...shared} />,
    },
  ];
  const shown = tabs.find(({ tab }) => tab === currentParams().tab) ?? tabs[0];
  const path = `/domains/${encodeURIComponent(name)}`;
  return (
    <>
      <Tabs
        label={t("Settings")}
        tabs={tabs.map(({ tab, label }) => ({ label, href: hrefOf(path, { tab }), current: tab === shown?.tab }))}
      />
      {shown?.editors}
    </>
  );
}

export function DomainDetail({ name }: { name: string }) {
  const { api, cloud, reach } = useActing();
  const loaded = useLoad(
    () => Promise.all([api.domains.get(name).catch(unlessDenied), api.domains.configuration(name).catch(unlessDenied)]),
    [name],
  );
  const [domain, configuration] = loaded.result?.data ?? [];
  const reached = reach.domains.find((candidate) => candidate.name === name && !candidate.deleted);
  const known = domain ?? (loaded.result && reached && { ...reached, status: cloud.statusOf(reached.status) });
  const badges = known && (
    <span class="row tight">
      <Badge {...known.status} />
      {domain?.hold && <Badge label={domain.hold} tone="bad" />}
    </span>
  );
  return (
    <Page
      title={name}
      about={badges}
      back={{ href: hrefOf("/domains"), label: t("Domains") }}
      actions={known && <Actions domain={known} />}
    >
      <Await loaded={loaded}>
        {() => (
          <>
            {domain ? <Summary domain={domain} /> : <Unseen name={name} />}
            {known && <Editors name={name} domain={domain} configuration={configuration} />}
          </>
        )}
      </Await>
    </Page>
  );
}
