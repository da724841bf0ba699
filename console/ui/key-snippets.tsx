import { DEFAULT_SANDBOX } from "../api/control.ts";
import type { Credentials } from "../api/types.d.ts";
import type { Cloud } from "../clouds/cloud.ts";
import { t } from "../i18n/index.ts";
import { useOperator } from "../lib/session.ts";
import { Code } from "./code.tsx";

const shellWord = (text: string) => (/^[\w.:/@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

/** Each names the emulator as well as the key. A program that is given only a key calls the real cloud. */
export function KeySnippets({ cloud, accessKey }: { cloud: Cloud; accessKey: Credentials }) {
  const { sandbox } = useOperator();
  const url = shellWord(`http://${location.host}`);
  const where = sandbox === DEFAULT_SANDBOX ? "" : ` --sandbox ${shellWord(sandbox)}`;
  return (
    <>
      <Code label="Node.js" text={cloud.nodeSnippet(accessKey, new URL(location.origin))} />
      <Code
        label={t("Any program")}
        text={`cdnsim run --url ${url}${where} --key ${shellWord(accessKey.id)} -- ./deploy.sh`}
      />
    </>
  );
}
