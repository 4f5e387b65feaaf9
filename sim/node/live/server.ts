import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../../input-error.js';

const LOOPBACK = '127.0.0.1';

export interface Site {
  readonly page: string;
  readonly policy: string;
  /** Takes over a response, as a stream of events. */
  onStream(response: ServerResponse): void;
  /** By path. An InputError that `take` throws is the answer. */
  readonly posts: ReadonlyMap<string, { readonly mostBytes: number; take(body: Buffer): void }>;
}

/** Serves one page from memory, to this machine's browser alone. No path ever names a file. */
export async function serve(site: Site): Promise<{ server: Server; url: string }> {
  const server = createServer((request, response) => {
    response.setHeader('Content-Security-Policy', site.policy);
    response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('Cache-Control', 'no-store');
    route(site, request, response).catch((error: unknown) => {
      const message = error instanceof Error ? error.message : String(error);
      refuse(response, error instanceof InputError ? 400 : 500, message);
    });
  });
  await once(server.listen(0, LOOPBACK), 'listening');
  return { server, url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/` };
}

async function route(
  site: Site,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { method, headers } = request;
  const [path = ''] = (request.url ?? '').split('?');
  const post = method === 'POST' ? site.posts.get(path) : undefined;
  if (!isOwn(request, path)) {
    refuse(response, 403, 'Only the page at the address that lcdsim printed is served.');
  } else if (method === 'GET' && path === '/') {
    response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8' }).end(site.page);
  } else if (method === 'GET' && path === '/events') {
    site.onStream(response.writeHead(200, { 'Content-Type': 'text/event-stream' }));
  } else if (!post) {
    refuse(response, 404, 'There is no such page.');
  } else if (headers['content-length'] === undefined) {
    refuse(response, 411, 'A request must state its length.');
  } else if (Number(headers['content-length']) > post.mostBytes) {
    refuse(response, 413, `A request may hold ${post.mostBytes} bytes at most.`);
  } else {
    post.take(Buffer.concat((await request.toArray()) as Buffer[]));
    response.writeHead(200, { 'Content-Type': 'text/plain' }).end();
  }
}

/** Another site can reach this port by its number, or by pointing its own name at the loopback. */
function isOwn({ method, headers, socket }: IncomingMessage, path: string): boolean {
  const { host = '', origin, 'sec-fetch-site': from = 'none' } = headers;
  const isOwnHost = [LOOPBACK, 'localhost'].some(
    (name) => host === `${name}:${socket.localPort ?? 0}`,
  );
  // Browsers send no Origin with a plain GET. A link to the page may be followed from anywhere.
  const isOwnOrigin = origin === undefined ? method === 'GET' : origin === `http://${host}`;
  return isOwnHost && isOwnOrigin && (path === '/' || from === 'same-origin' || from === 'none');
}

function refuse(response: ServerResponse, status: number, why: string): void {
  if (response.headersSent) response.destroy();
  else {
    const headers = { 'Content-Type': 'text/plain; charset=utf-8', Connection: 'close' };
    response.writeHead(status, headers).end(why);
  }
}
