import { createServer, type Server } from 'node:net';
import { createInterface } from 'node:readline';
import { expect } from '@playwright/test';

export interface Mail {
  /** The envelope's recipient. */
  to: string;
  text: string;
}

export class Mailbox {
  constructor(
    readonly url: string,
    private readonly mails: Mail[],
  ) {}

  /** Waits for a mail to an address that links to one of the console's screens. Notices arrive here too. */
  async link(to: string, screen: string): Promise<string> {
    const pattern = new RegExp(`http\\S+/${screen}#[A-Za-z0-9]+`);
    const find = (): string =>
      this.mails.flatMap((mail) => (mail.to === to ? (pattern.exec(mail.text) ?? []) : [])).at(-1) ?? '';
    await expect.poll(find, `a link to ${screen}, mailed to ${to}`).not.toBe('');
    return find();
  }
}

/** Just enough of an SMTP server to receive Portero's mail. */
export function smtpServer(onMail: (mail: Mail) => void): Server {
  return createServer((socket) => {
    let to = '';
    let lines: string[] | undefined;
    const reply = (line: string): boolean => socket.write(`${line}\r\n`);
    reply('220 ready');
    createInterface({ input: socket, crlfDelay: Infinity })
      .on('error', () => socket.destroy()) // Portero is killed after each test, with its connections open.
      .on('line', (line) => {
        if (lines && line !== '.') {
          lines.push(line);
        } else if (line === 'DATA') {
          lines = [];
          reply('354 go on');
        } else {
          to = /^RCPT TO:<(.*)>/.exec(line)?.[1] ?? to;
          if (lines) onMail({ to, text: bodyOf(lines) });
          lines = undefined;
          reply(line === 'QUIT' ? '221 bye' : '250 ok');
        }
      });
  });
}

/** Undoes the transfer encoding, which hides a link or breaks it over several lines. */
function bodyOf(lines: string[]): string {
  const blank = lines.indexOf('');
  const isIn = (encoding: string): boolean =>
    lines.slice(0, blank).includes(`Content-Transfer-Encoding: ${encoding}`);
  const body = lines.slice(blank + 1).join('\n');
  if (isIn('base64')) return Buffer.from(body, 'base64').toString();
  if (!isIn('quoted-printable')) return body;
  return decodeURIComponent(body.replaceAll('=\n', '').replaceAll('%', '%25').replaceAll('=', '%'));
}
