import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const CONSOLE_DIR = resolve(import.meta.dirname, '../..');
export const BINARY = resolve(process.env.PORTERO_BIN ?? join(CONSOLE_DIR, '../../target/debug/portero'));

export type Settings = Record<string, string | undefined>;

/** The real server, on a data folder of its own. */
export class Portero {
  readonly url: string;
  log = '';
  private readonly dataDir = mkdtempSync(join(tmpdir(), 'portero-e2e-'));
  private child?: ChildProcess;

  constructor(
    private readonly port: number,
    private readonly settings: Settings,
    private readonly binary = BINARY,
  ) {
    this.url = `http://127.0.0.1:${port}`;
  }

  async start(): Promise<void> {
    // A developer's own PORTERO_DATABASE_URL must never reach a test's server.
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('PORTERO_'));
    const child = spawn(this.binary, ['serve'], {
      env: {
        ...Object.fromEntries(inherited),
        PORTERO_LISTEN: `127.0.0.1:${this.port}`,
        PORTERO_DATA_DIR: this.dataDir,
        ...this.settings,
      },
    });
    this.child = child;
    this.log = '';
    await new Promise<void>((ready, fail) => {
      const read = (chunk: Buffer): void => {
        this.log += chunk.toString();
        if (this.log.includes('Portero is listening on')) ready();
      };
      child.stdout.on('data', read);
      child.stderr.on('data', read);
      child.on('error', (cause) =>
        fail(new Error(`Cannot run ${this.binary}. Run "cargo build", or set PORTERO_BIN.`, { cause })),
      );
      child.on('close', () => fail(new Error(`Portero stopped before it listened:\n${this.log}`)));
    });
  }

  async stop(): Promise<void> {
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit');
  }

  async remove(): Promise<void> {
    await this.stop();
    rmSync(this.dataDir, { recursive: true, force: true });
  }
}
