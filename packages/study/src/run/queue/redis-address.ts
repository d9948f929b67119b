import { TesmoError } from "@tesmo/core-series";

/** Where a Redis is, and how to log in to it. */
export interface RedisAddress {
  host: string;
  port: number;
  db: number;
  isEncrypted: boolean;
  username?: string;
  password?: string;
}

const DEFAULT_PORT = 6379;

/** Never quotes the URL: in a malformed one, any part may be the password. */
function badUrl(problem: string): TesmoError {
  const form = "redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS";
  return new TesmoError("INVALID_OPTION", `The queue's URL ${problem}. Write ${form}, and percent-encode the password`);
}

function decode(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    throw badUrl("has a % that begins no escape");
  }
}

/** Reads a `redis://` or `rediss://` URL. */
export function parseRedisUrl(text: string): RedisAddress {
  if (!URL.canParse(text)) throw badUrl("cannot be read");
  const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(text);
  if (protocol !== "redis:" && protocol !== "rediss:") throw badUrl("is not one of Redis");
  if (hostname === "") throw badUrl("names no host");
  if (!/^(\/\d{0,9})?$/.test(pathname + search + hash)) throw badUrl("has more than a database number after its host");
  return {
    host: hostname.replace(/^\[(.*)\]$/, "$1"),
    port: port === "" ? DEFAULT_PORT : Number(port),
    db: Number(pathname.slice(1)),
    isEncrypted: protocol === "rediss:",
    username: decode(username),
    password: decode(password),
  };
}
