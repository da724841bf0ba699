import { Worker } from "node:worker_threads";

/** From the source, for the tests. The build puts start-bundled.ts in its place. */
export function startWorker(): Worker {
  const [loader, worker] = [import.meta.resolve("tsx/esm/api"), import.meta.resolve("./worker.ts")];
  const script = `import(${JSON.stringify(loader)}).then(({ register }) => {
    register();
    return import(${JSON.stringify(worker)});
  })`;
  return new Worker(script, { eval: true, execArgv: [] });
}
