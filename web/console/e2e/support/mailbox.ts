import { createServer, type Server } from 'node:net';
import { createInterface } from 'node:readline';

/** Just enough of an SMTP server to receive a reset mail. */
export function smtpServer(onMail: (text: string) => void): Server {
  return createServer((socket) => {
    let mail: string[] | undefined;
    const reply = (line: string): boolean => socket.write(`${line}\r\n`);
    reply('220 ready');
    createInterface({ input: socket, crlfDelay: Infinity })
      .on('error', () => socket.destroy()) // Portero is killed after each test, with its connections open.
      .on('line', (line) => {
        if (mail && line !== '.') {
          mail.push(line);
        } else if (line === 'DATA') {
          mail = [];
          reply('354 go on');
        } else {
          if (mail) onMail(unquote(mail.join('\n')));
          mail = undefined;
          reply(line === 'QUIT' ? '221 bye' : '250 ok');
        }
      });
  });
}

/** Undoes quoted-printable, which breaks a long link over several lines. */
function unquote(text: string): string {
  return text
    .replaceAll('=\n', '')
    .replace(/=([0-9A-F]{2})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}
