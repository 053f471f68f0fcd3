import { createServer, type IncomingMessage, request, type Server } from 'node:http';
import { connect } from 'node:net';

/** A reverse proxy that serves a loopback port under a path prefix, and nothing outside it. */
export function prefixProxy(prefix: string, port: number): Server {
  const inner = ({ url = '' }: IncomingMessage): string | undefined =>
    url.startsWith(`${prefix}/`) ? url.slice(prefix.length) : undefined;

  const server = createServer((asked, answer) => {
    const path = inner(asked);
    if (!path) return void answer.writeHead(404).end();
    const { method, headers } = asked;
    const passed = request({ host: '127.0.0.1', port, path, method, headers, agent: false }, (reply) =>
      reply.pipe(answer.writeHead(reply.statusCode ?? 502, reply.headers)),
    );
    asked.pipe(passed.on('error', () => answer.destroy()));
  });

  return server.on('upgrade', (asked, socket) => {
    const path = inner(asked);
    if (!path) return void socket.destroy();
    const headers = Object.entries(asked.headers).map(([name, value]) => `${name}: ${String(value)}\r\n`);
    const passed = connect(port, '127.0.0.1').on('error', () => socket.destroy());
    passed.write(`GET ${path} HTTP/1.1\r\n${headers.join('')}\r\n`);
    socket.on('error', () => passed.destroy());
    socket.pipe(passed).pipe(socket);
  });
}
