// Without keys, only its address protects a service. A web page can reach that address from its visitor's browser,
// either from its own origin or by pointing its own name at the address (DNS rebinding). Both show in the headers.
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { isLoopbackHost, type Settings } from '@tightbound/jobs';
import { shown } from '@tightbound/schema';
import { refusal } from '../http/refusal.ts';

export type SitePolicy = Pick<Settings, 'host' | 'allowAnonymous' | 'allowedHosts'>;

function nameIn(authority: string): string | undefined {
  const [, address, name] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d{1,5})?$/.exec(authority) ?? [];
  return address ?? name?.replace(/\.$/, '');
}

function isOurs(policy: SitePolicy, name: string | undefined): boolean {
  if (name === undefined) return false;
  if (isLoopbackHost(name) || name.endsWith('.localhost')) return true;
  if (name === policy.host.toLowerCase() || policy.allowedHosts.includes(name)) return true;
  // Neither an address nor a name without a dot can be a public site's to rebind.
  return policy.allowAnonymous && (isIP(name) !== 0 || !name.includes('.'));
}

/** Refuses a request that a foreign web page may have sent. */
export function checkSite(policy: SitePolicy, headers: IncomingHttpHeaders): void {
  const host = headers.host?.toLowerCase() ?? '';
  if (host !== '' && !isOurs(policy, nameIn(host))) {
    const cure = 'Use localhost, or have the operator set API_KEYS or list the name in ALLOWED_HOSTS.';
    throw refusal(
      403,
      `This service has no keys, and the Host ${shown(host)} is not its own. ${cure}`,
      '/headers/host',
    );
  }
  if (headers.origin === undefined) return;
  const authority = /^https?:\/\/(.+)$/.exec(headers.origin.toLowerCase())?.[1];
  if (authority === host || policy.allowedHosts.includes(nameIn(authority ?? '') ?? '')) return;
  const cause = `This service has no keys, so a page from the Origin ${shown(headers.origin)} may not call it.`;
  throw refusal(403, `${cause} Have the operator set API_KEYS.`, '/headers/origin');
}
