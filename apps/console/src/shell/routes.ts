export const COMPOSE_ROUTE: string = '#/';

export function jobRoute(id: string): string {
  return `#/jobs/${id}`;
}

/** The job that the address names, if any. */
export function routedJob(): string | undefined {
  return /^#\/jobs\/([\w-]+)$/.exec(location.hash)?.[1];
}
