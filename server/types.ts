// The library's public types. They stand alone, so that users need no other package's types.

export interface EmulatorOptions {
  /** 0, the default, picks a free one. */
  port?: number;
  /** 127.0.0.1 by default. */
  host?: string;
  /** `demo` (the default), `empty`, the path of a seed file, or a seed itself. */
  seed?: string | object;
  /** A SQLite file that keeps the state. Without one it is in memory. */
  data?: string;
  /** How long deployments and tasks stay in progress: `instant` (the default), `realistic`, or a duration such as `30s`. */
  pace?: string;
  /** Enforce the vendors' calls-per-second limits. */
  rateLimits?: boolean;
  /** No line for each call. True by default. */
  quiet?: boolean;
}

export interface AccessKey {
  cloud: "tencent" | "alibaba";
  account: string;
  /** `root`, or a user's name. */
  owner: string;
  id: string;
  secret: string;
}

export interface SdkOptions {
  /** For a client of `tencentcloud-sdk-nodejs`. */
  tencent(keyId?: string): {
    credential: { secretId: string; secretKey: string };
    region: string;
    profile: { httpProfile: { endpoint: string; protocol: string } };
  };
  /** For `qcloudapi-sdk`. */
  qcloud(keyId?: string): { SecretId: string; SecretKey: string; host: string; protocol: string; serviceType: string };
  /** For `@alicloud/cdn20180510` and its kin. */
  alibaba(keyId?: string): { accessKeyId: string; accessKeySecret: string; endpoint: string; protocol: string };
  /** For `@alicloud/pop-core`; add an `apiVersion`. */
  popCore(keyId?: string): { accessKeyId: string; accessKeySecret: string; endpoint: string };
}

export interface Emulator {
  url: string;
  port: number;
  /** Ready-made options that point an SDK here, with the named key or else the cloud's first. */
  sdk: SdkOptions;
  /** Every permanent key. */
  keys(): AccessKey[];
  clock: {
    /** By milliseconds, or by a duration such as `5m`. */
    advance(by: string | number): Promise<unknown>;
  };
  /** Back to the seed. */
  reset(): Promise<void>;
  close(): Promise<void>;
}
