import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';

export interface LocalRegistry {
  url: string;
  /** Uploads of these packages fail, as they would with a wrong trusted publisher. */
  refused: Set<string>;
  stop(): Promise<void>;
}

/**
 * Starts Verdaccio on loopback. It accepts uploads of `names`, which it never looks up elsewhere,
 * and reads any other package from `upstream`.
 */
export async function startRegistry(
  folder: string,
  names: string[],
  upstream?: string,
): Promise<LocalRegistry> {
  const { runServer } = await import('verdaccio');
  const verdaccio = (await runServer({
    self_path: folder,
    storage: join(folder, 'storage'),
    max_body_size: '200mb',
    web: { enable: false },
    log: { type: 'stdout', format: 'json', level: 'fatal' },
    uplinks: upstream ? { upstream: { url: upstream } } : {},
    packages: {
      ...Object.fromEntries(names.map((name) => [name, { access: '$all', publish: '$all' }])),
      '**': { access: '$all', ...(upstream && { proxy: 'upstream' }) },
    },
  })) as Server;

  const refused = new Set<string>();
  const server = createServer((request, response) => {
    if (request.method === 'PUT' && refused.has(decodeURIComponent(request.url ?? '').slice(1))) {
      request.resume().on('end', () => response.writeHead(403).end('{"error":"Refused"}'));
    } else verdaccio.emit('request', request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    refused,
    async stop() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
