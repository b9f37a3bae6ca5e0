import type { Redis, RedisOptions } from "ioredis";

export interface Server {
  /** The URL without its user and password. */
  address: string;
  options: Pick<RedisOptions, "host" | "port" | "db" | "username" | "password" | "tls">;
}

export function serverAt(redis: string): Server {
  try {
    const { protocol, host, hostname, port, pathname, username, password, search, hash } = new URL(
      redis,
    );
    if (/^rediss?:$/.test(protocol) && hostname && /^\/?\d*$/.test(pathname + search + hash)) {
      const options = {
        host: hostname.replace(/^\[|\]$/g, ""),
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || undefined,
        tls: protocol === "rediss:" ? {} : undefined,
      };
      return { address: `${protocol}//${host}${pathname}`, options };
    }
  } catch {}
  // The value is not shown: there is no telling which part of a malformed URL is the password.
  throw new TypeError(
    "the Redis URL must have the form redis://[[user]:password@]host[:port][/database], or " +
      "rediss:// for TLS, with any special character of the password percent-encoded",
  );
}

export async function loadPeers(): Promise<{
  bullmq: typeof import("bullmq");
  Redis: typeof Redis;
}> {
  try {
    const [bullmq, { Redis }] = await Promise.all([import("bullmq"), import("ioredis")]);
    return { bullmq, Redis };
  } catch (cause) {
    if (!/MODULE_NOT_FOUND/.test(`${(cause as { code?: string }).code}`)) throw cause;
    const message = "the queue needs two optional packages: npm install bullmq@6 ioredis@6";
    throw new Error(message, { cause });
  }
}

/** Rejects after 4 s. Ticks are counted, so that time for which this thread was busy is not. */
export function promptly<Result>(request: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    let ticks = 0;
    const timer = setInterval(() => {
      if (++ticks < 16) return;
      clearInterval(timer);
      reject(new Error("no answer in 4 s"));
    }, 250);
    request.then(resolve, reject).finally(() => clearInterval(timer));
  });
}

/** The first attempt is the only one. A connection that was once made may be made again. */
export async function connect(server: Server, { reconnect = false } = {}): Promise<Redis> {
  const { Redis } = await loadPeers();
  let established = false;
  const connection = new Redis({
    ...server.options,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    disconnectTimeout: 100,
    retryStrategy: () => (reconnect && established ? 500 : null),
  });
  try {
    await promptly(
      new Promise((resolve, reject) => {
        // The event has the reason, where the rejection only says "closed". The listener stays,
        // since ioredis prints the errors that nobody hears.
        connection.on("error", reject);
        connection.connect().then(resolve, reject);
      }),
    );
  } catch (error) {
    connection.disconnect();
    // No cause is attached: a refused command holds its arguments, the password among them.
    const { message, code } = error as NodeJS.ErrnoException;
    const { password } = server.options;
    const reason = /^(WRONGPASS|NOAUTH)/.test(message)
      ? "the password is wrong or missing"
      : message || `${code}`;
    const shown = password && !code ? reason.replaceAll(`'${password}'`, "'***'") : reason;
    throw new Error(`cannot connect to Redis at ${server.address}: ${shown}`);
  }
  established = true;
  return connection;
}
