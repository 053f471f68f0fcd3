// Signs in with passkeys for some seconds, and prints how many a second succeeded. Any other answer ends it.
// Its input is JSON: the servers' ports, the seconds, the origin, and a session's token for each client.

import { createHash, generateKeyPairSync, randomBytes, sign } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Agent, request } from 'node:http';

const { ports, seconds, origin, tokens } = JSON.parse(readFileSync(0, 'utf8'));
const agent = new Agent({ keepAlive: true });
const sha256 = (bytes) => createHash('sha256').update(bytes).digest();
const encode = (bytes) => bytes.toString('base64url');
const hex = (text) => Buffer.from(text, 'hex');

function ask(port, query, variables, token) {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
  return new Promise((resolve, reject) => {
    const options = { host: '127.0.0.1', port, path: '/graphql', method: 'POST', headers, agent };
    const asking = request(options, (response) => {
      let text = '';
      response.on('data', (part) => (text += part));
      response.on('end', () => {
        const { data, errors } = JSON.parse(text);
        if (errors) reject(new Error(text));
        else resolve(Object.values(data)[0]);
      });
    });
    asking.on('error', reject).end(JSON.stringify({ query, variables }));
  });
}

const clientData = (type, { challenge }) => Buffer.from(JSON.stringify({ type, challenge, origin }));
const authenticatorData = (flags) => Buffer.concat([sha256(new URL(origin).hostname), Buffer.of(flags, 0, 0, 0, 0)]);

/** Gives the session's user a passkey, and returns a function that signs in with it. */
async function register(port, token) {
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const { x, y } = publicKey.export({ format: 'jwk' });
  const [id, begun] = [randomBytes(16), await ask(port, 'mutation{beginPasskeyRegistration{challenge options}}', {}, token)];
  // The hexadecimal parts are CBOR: an ES256 key, and an attestation of the format "none".
  const key = [hex('a5010203262001215820'), Buffer.from(x, 'base64url'), hex('225820'), Buffer.from(y, 'base64url')];
  const data = Buffer.concat([authenticatorData(0x45), Buffer.alloc(16), Buffer.of(0, id.length), id, ...key]);
  const head = hex('a363666d74646e6f6e656761747453746d74a068617574684461746158');
  const response = {
    clientDataJSON: encode(clientData('webauthn.create', begun.options)),
    attestationObject: encode(Buffer.concat([head, Buffer.of(data.length), data])),
  };
  await ask(
    port,
    'mutation($challenge:String!,$response:JSON!){finishPasskeyRegistration(challenge:$challenge,response:$response,name:"Key"){id}}',
    { challenge: begun.challenge, response: { id: encode(id), response } },
    token,
  );

  return async () => {
    const { challenge, options } = await ask(port, 'mutation{beginPasskeyLogin{challenge options}}', {});
    const [client, signed] = [clientData('webauthn.get', options), authenticatorData(0x05)];
    const response = {
      clientDataJSON: encode(client),
      authenticatorData: encode(signed),
      signature: encode(sign('sha256', Buffer.concat([signed, sha256(client)]), privateKey)),
      userHandle: begun.options.user.id,
    };
    const { status } = await ask(
      port,
      'mutation($challenge:String!,$response:JSON!){finishPasskeyLogin(challenge:$challenge,response:$response,delivery:BEARER){status token}}',
      { challenge, response: { id: encode(id), response } },
    );
    if (status !== 'SIGNED_IN') throw new Error(`A sign-in ended with ${status}.`);
  };
}

const clients = await Promise.all(tokens.map((token, index) => register(ports[index % ports.length], token)));
// Once, so that the servers have their connections.
await Promise.all(clients.map((signIn) => signIn()));
const began = performance.now();
let count = 0;
await Promise.all(
  clients.map(async (signIn) => {
    for (; performance.now() - began < seconds * 1000; count++) await signIn();
  }),
);
console.log((count * 1000) / (performance.now() - began));
agent.destroy();
