import { lookup } from "node:dns/promises";
import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import type { LookupFunction } from "node:net";
import type { ProjectSettings } from "../../core/block.js";
import { Problem } from "../../core/diagnostic.js";
import { tooLarge } from "../../core/limits.js";
import { bareHost, mayConnect } from "./public-address.js";

const MAX_REDIRECTS = 5;

/** Throws a `Problem` for a request or a reply that is refused, and anything else if offline. */
export async function download(address: string, limits: ProjectSettings): Promise<Buffer> {
  const signal = AbortSignal.timeout(limits.timeLimit * 1000);
  let url = parseUrl(address);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const reply = await request(url, limits.allowHosts, signal);
    const { statusCode = 0, headers } = reply;
    if (statusCode >= 200 && statusCode < 300) return readBody(reply, address, limits.maxFileSize);
    reply.destroy();
    if (statusCode < 300 || statusCode >= 400 || headers.location === undefined) {
      throw badReply(`${address} answered with status ${statusCode}`);
    }
    url = parseUrl(headers.location, url);
  }
  throw badReply(`${address} redirects more than ${MAX_REDIRECTS} times`);
}

function badReply(message: string): Problem {
  return new Problem({
    code: "bad-reply",
    message,
    remedy: "Correct the URL, or try again later.",
  });
}

function parseUrl(address: string, base?: URL): URL {
  const url = URL.canParse(address, base?.href) ? new URL(address, base) : undefined;
  if (url?.protocol === "http:" || url?.protocol === "https:") return url;
  throw new Problem({
    code: "forbidden-url",
    message: `${address} is not an HTTP or HTTPS URL`,
    remedy: "Give a URL that starts with https://.",
  });
}

async function request(
  url: URL,
  allowHosts: readonly string[],
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const late = new Promise<never>((_resolve, reject) => {
    signal.addEventListener("abort", () => {
      reject(signal.reason as Error);
    });
  });
  const addresses = await Promise.race([lookup(bareHost(url), { all: true }), late]);
  const [first] = addresses;
  if (!first || !addresses.every(({ address }) => mayConnect(url, address, allowHosts))) {
    throw new Problem({
      code: "forbidden-url",
      message: `${url.hostname} is a loopback, private or link-local address`,
      remedy: `If you trust it, add "${url.hostname}" to \`remote.allowHosts\` in the config.`,
    });
  }
  // The connection goes to the addresses that were checked, not to those of a second look-up.
  const checked: LookupFunction = (_host, { all }, done) => {
    done(null, all ? addresses : first.address, first.family);
  };
  const options = {
    lookup: checked,
    signal,
    agent: false,
    headers: { "user-agent": "docs-staged" },
  };
  return new Promise((resolve, reject) => {
    (url.protocol === "https:" ? https : http).get(url, options, resolve).on("error", reject);
  });
}

async function readBody(reply: IncomingMessage, address: string, limit: number): Promise<Buffer> {
  const chunks = [];
  let size = 0;
  for await (const chunk of reply as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > limit) throw tooLarge(`the reply from ${address}`, limit);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
