import ipaddr from 'ipaddr.js';

/** False for this computer, the home network, a cloud's inner services, and anything that could be routed to those. */
export function isPublicAddress(address: string): boolean {
  if (!ipaddr.isValid(address)) return false;
  const parsed = ipaddr.process(address);
  const routable = parsed.kind() === 'ipv4' || parsed.match(ipaddr.parseCIDR('2000::/3'));
  return routable && parsed.range() === 'unicast';
}

/** `example.org` takes in `www.example.org`. A home may be typed as a whole address. */
export function isAtHome({ hostname }: URL, homes: string[]): boolean {
  return homes.some((home) => {
    const typed = home.includes('://') ? home.trim() : `http://${home.trim()}`;
    const host = URL.canParse(typed) ? new URL(typed).hostname.replace(/^www\./, '') : null;
    return host !== null && (hostname === host || hostname.endsWith(`.${host}`));
  });
}
