import type { Sandbox } from "../core/sandbox.ts";

/** The sandboxes of one emulator. */
export class Sandboxes {
  readonly main: Sandbox;

  constructor(main: Sandbox) {
    this.main = main;
  }

  forKey(_keyId: string): Sandbox {
    return this.main;
  }

  find(id: string): Sandbox | undefined {
    return id === this.main.id ? this.main : undefined;
  }

  /** The default one first. */
  all(): Sandbox[] {
    return [this.main];
  }

  /** Calls back for every sandbox that is open now or is opened later. */
  onOpen(listener: (sandbox: Sandbox) => void): void {
    listener(this.main);
  }

  close(): void {
    this.main.close();
  }
}
