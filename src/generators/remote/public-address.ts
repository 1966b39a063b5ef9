import { BlockList, isIP } from "node:net";

const IPV4_RANGES = [
  "0.0.0.0/8",
  "10.0.0.0/8",
  "100.64.0.0/10",
  "127.0.0.0/8",
  "169.254.0.0/16",
  "172.16.0.0/12",
  "192.0.0.0/24",
  "192.168.0.0/16",
  "198.18.0.0/15",
  "224.0.0.0/3",
];
const IPV6_RANGES = ["::/96", "64:ff9b:1::/48", "2002::/16", "fc00::/7", "fe80::/9", "ff00::/8"];

const notPublic = new BlockList();
for (const range of [...IPV4_RANGES, ...IPV6_RANGES]) {
  const [address = "", bits] = range.split("/");
  const isIpv4 = isIP(address) === 4;
  notPublic.addSubnet(address, Number(bits), isIpv4 ? "ipv4" : "ipv6");
  // NAT64 carries an IPv4 address in an IPv6 one. BlockList sees through `::ffff:` by itself.
  if (isIpv4) notPublic.addSubnet(`64:ff9b::${address}`, 96 + Number(bits), "ipv6");
}

/** False for a loopback, private, link-local or multicast address, and for a non-address. */
function isPublicAddress(address: string): boolean {
  const [bare = ""] = address.split("%");
  const version = isIP(bare);
  return version !== 0 && !notPublic.check(bare, version === 4 ? "ipv4" : "ipv6");
}

/** Whether a tag may fetch `url` from `address`, which is what its host resolves to. */
export function mayConnect(url: URL, address: string, allowHosts: readonly string[]): boolean {
  const names = [url.host, url.hostname, bareHost(url)];
  return allowHosts.some((host) => names.includes(host.toLowerCase())) || isPublicAddress(address);
}

/** The host with no brackets round an IPv6 address. */
export function bareHost(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, "");
}
