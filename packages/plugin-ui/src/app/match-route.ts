import { InvalidConfigError } from '@cleat/core';

const segmentsOf = (path: string) => path.split('/').filter(Boolean);

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** The route for a path. Of several, the one with the fewest parameters wins. */
export function matchRoute<TRoute extends { path: string }>(
  routes: readonly TRoute[],
  path: string,
): { route: TRoute; params: Record<string, string> } {
  const given = segmentsOf(path).map(decode);
  const matches = routes.flatMap((route) => {
    const pattern = segmentsOf(route.path);
    const fits = pattern.every((part, index) => part.startsWith(':') || part === given[index]);
    if (!fits || pattern.length !== given.length) return [];
    const params = pattern.flatMap((part, index) =>
      part.startsWith(':') ? [[part.slice(1), given[index] ?? ''] as const] : [],
    );
    return [{ route, params }];
  });
  const [best] = matches.sort((a, b) => a.params.length - b.params.length);
  if (best) return { route: best.route, params: Object.fromEntries(best.params) };
  const known = routes.map((route) => route.path).join(', ') || 'none';
  throw new InvalidConfigError({
    message: `No route matches "${path}". The routes are: ${known}.`,
  });
}
