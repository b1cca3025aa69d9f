import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** A JSON server on loopback for the current test. `answer` returns a status and a body. */
export async function serve(answer) {
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const path = decodeURIComponent(url);
    const [status, body = {}] = answer({ method, path, headers, body: await text(request) });
    response.writeHead(status).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
