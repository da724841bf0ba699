import { constants, type KeyObject } from "node:crypto";
import type { Socket } from "node:net";
import { createSecureContext, type SecureContext, TLSSocket } from "node:tls";
import { LRUCache } from "lru-cache";
import { ipVersionOf } from "../../../core/addresses.ts";
import { readPrivateKey, toPkcs8 } from "../../../core/private-keys.ts";
import { type Authority, openAuthority, openServerKey } from "./authority.ts";
import { serverCertificate } from "./certificates.ts";
import { serverNameOf } from "./client-hello.ts";
import type { Presented, Presenter } from "./presented.ts";

const MAX_CERTIFICATES = 256;
const OWN_HOSTS = ["localhost", "127.0.0.1", "::1"];
/** With TLS 1.3, OpenSSL's clients send their alert before they have keys, so it cannot be decrypted. */
const REFUSAL = /ALERT|DECRYPTION_FAILED|ECONNRESET|EPIPE/;
const DNS_NAME = /^(?=.{1,253}$)[\w-]{1,63}(\.[\w-]{1,63})*$/;

/** As a certificate spells it: without brackets, a zone, the IPv4 prefix or a final dot. */
const certifiedName = (host: string) => host.toLowerCase().replace(/^\[|\]$|^::ffff:(?=\d+\.)|%.*|\.$/g, "");

/** Ends TLS for any host name, with a certificate from the local CA, or with what the presenter gives. */
export class Terminator {
  readonly #contexts = new LRUCache<string, SecureContext>({
    max: MAX_CERTIFICATES,
    memoMethod: (hosts) => this.#newContext(hosts.split(",")),
  });
  readonly #ownContexts = new LRUCache<string, SecureContext>({ max: MAX_CERTIFICATES });
  readonly #presenter: Presenter | undefined;
  readonly #authority: Authority;
  /** One for all certificates, since a key takes a hundred times as long to make. */
  readonly #key: KeyObject;

  private constructor(authority: Authority, key: KeyObject, presenter: Presenter | undefined) {
    this.#presenter = presenter;
    this.#authority = authority;
    this.#key = key;
  }

  static async open(presenter?: Presenter): Promise<Terminator> {
    const authority = await openAuthority();
    return new Terminator(authority, await openServerKey(), presenter);
  }

  /**
   * `dialled` is the host for a client that sends no name, as none does for an IP address. `refused` hears of a
   * client that ends the handshake: most send an alert, and Node's just leave. `hello` is what has arrived so far.
   */
  wrap(socket: Socket, dialled: string, hello: Buffer, refused: (host: string, doubt?: string) => void): TLSSocket {
    // OpenSSL keeps the first context's RSA certificate beside a later one's ECDSA certificate, and may then choose
    // it. So where domains bring their own, the first context is already theirs.
    let host = (this.#presenter && serverNameOf(hello)) ?? dialled;
    const secure = new TLSSocket(socket, {
      isServer: true,
      ALPNProtocols: ["http/1.1"],
      secureContext: this.#contextFor(host),
      SNICallback: (name, choose) => {
        host = name;
        choose(null, this.#contextFor(name));
      },
    });
    const stopListening = () => secure.off("error", onError).off("end", onRefusal);
    const onRefusal = () => {
      stopListening();
      refused(certifiedName(host).slice(0, 253), this.#presenter?.(certifiedName(host))?.doubt);
    };
    const onError = ({ code = "" }: NodeJS.ErrnoException) => REFUSAL.test(code) && onRefusal();
    return secure.on("error", onError).on("end", onRefusal).once("secure", stopListening);
  }

  /** What no certificate can hold gets the emulator's own, which the client then refuses in its own words. */
  #contextFor(asked: string): SecureContext {
    const host = certifiedName(asked);
    const presented = this.#presenter?.(host);
    const own = presented?.own && this.#ownContext(presented.own);
    if (own) return own;
    const names = presented?.names.filter((name) => DNS_NAME.test(name.replace(/^\*\./, "")));
    const isHeld = (ipVersionOf(host) || DNS_NAME.test(host)) && !OWN_HOSTS.includes(host);
    const hosts = names ?? (isHeld ? [host] : []);
    return this.#contexts.memo((hosts.length > 0 ? hosts : OWN_HOSTS).join());
  }

  /** Undefined for what OpenSSL will not serve, such as a key that is too short. */
  #ownContext({ chain, privateKey }: NonNullable<Presented["own"]>): SecureContext | undefined {
    try {
      const context = this.#ownContexts.get(chain) ?? this.#createContext(readPrivateKey(privateKey).key, chain);
      this.#ownContexts.set(chain, context);
      return context;
    } catch {
      return undefined;
    }
  }

  #newContext(hosts: string[]): SecureContext {
    return this.#createContext(this.#key, serverCertificate(hosts, this.#key, this.#authority));
  }

  #createContext(key: KeyObject, cert: string): SecureContext {
    return createSecureContext({
      // No client is verified, and reading the public roots would take longer than all the rest.
      ca: [],
      key: toPkcs8(key),
      cert,
      // A resumed session shows no certificate, and so would hide a renewal.
      secureOptions: this.#presenter ? constants.SSL_OP_NO_TICKET : undefined,
    });
  }
}
