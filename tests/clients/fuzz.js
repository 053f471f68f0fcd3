// Sends damaged requests for some seconds. A panic shows as INTERNAL, or as no answer.
// Usage: fuzz.js URL SECONDS [SEED]
import { Dice, request } from "./generate.js";
import * as server from "./server.js";

const [seconds, dice] = [Number(process.argv[3]), new Dice(Number(process.argv[4] ?? 1))];
const schema = await server.schema();
const PIECES = ['"', '"""', "\\", "\\u", "\\u{", "\\uD83D", "\ud83d", "\0", "😀", "\r", "#", "[", "{", "...", "$", "@", "1e999", "-"];

function damage(text, piece) {
  const [from, to] = [dice.below(text.length + 1), dice.below(text.length + 1)];
  const copy = () => text.slice(to, to + dice.below(40)).repeat(dice.pick([1, 1, 2, 60]));
  return text.slice(0, from) + dice.pick([() => "", piece, copy])() + text.slice(from + dice.below(3));
}

function body() {
  const whole = JSON.parse(request(schema, dice, dice.below(4)));
  for (let left = dice.below(3); left > 0; left--) whole.query = damage(whole.query, () => dice.pick(PIECES));
  const text = JSON.stringify(dice.chance(10) ? [whole, whole] : whole);
  if (dice.chance(85)) return text;
  return Buffer.from(damage(text, () => String.fromCharCode(dice.below(256))), "latin1");
}

const [codes, end] = [{}, Date.now() + seconds * 1000];
async function send() {
  while (Date.now() < end) {
    const sent = body();
    for (const answer of [await server.post(sent)].flat()) {
      const found = answer.errors?.map((error) => error.extensions.code) ?? ["OK"];
      if (found.includes("INTERNAL")) throw new Error(`INTERNAL for ${sent}`);
      codes[found[0]] = (codes[found[0]] ?? 0) + 1;
    }
  }
}
await Promise.all([send(), send(), send()]);
console.log(JSON.stringify(codes));
