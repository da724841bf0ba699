// Compiled as an ES module and as CommonJS, with no other package's types, and then run.
import { type Emulator, startEmulator } from "cdnsim";

async function check(): Promise<void> {
  const cdn: Emulator = await startEmulator({ seed: "empty" });
  const { secretId } = cdn.sdk.tencent().credential;
  await cdn.close();
  // @ts-expect-error: would pass if the types had fallen back to `any`.
  const port: string = cdn.port;
  if (secretId !== "tencent-root" || !port) throw new Error("The emulator is not the one that was asked for.");
}

check();
