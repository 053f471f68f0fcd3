// Seeded GraphQL requests for a schema: sound ones, and ones with a few tokens or bytes changed.
import { getNamedType, isEnumType, isInputObjectType, isLeafType, isListType, isNonNullType } from "graphql";

export class Dice {
  constructor(seed) {
    this.state = seed;
  }
  /** xorshift32 */
  below(count) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) % count;
  }
  chance(percent) {
    return this.below(100) < percent;
  }
  pick(list) {
    return list[this.below(list.length)];
  }
  some(most, make) {
    return Array.from({ length: this.below(most + 1) }, make);
  }
}

const PLAIN = ["a", "Wizard", " ", "\t", "ñ", "😀", "#", ",", "{", "$x", "'", "\u2028", "\ufeff", "\u00a0", "\u007f"];
const ESCAPES = ["\\n", "\\t", '\\"', "\\\\", "\\/", "\\b", "\\f", "\\r", "\\u00f1", "\\uD83D\\uDE00", "\\u{1F600}", "\\u{41}"];
const BAD_ESCAPES = ["\\x", "\\u12", "\\uD83D", "\\uDE00", "\\uD83D\\u0041", "\\u{110000}", "\\u{}", "\\u{D800}", "\n"];
const IN_BLOCKS = ["\n", "\n  ", "\n    ", "\n\t", "\r\n", "\r", '\\"""', '" ', '"" ', "\\ ", "\\n", "\\u0041"];
const GAPS = [" ", " ", " ", " ", " ", ",", "\n", "\r\n", "\r", "\t", "\ufeff", " # a \"comment\" {\n", "#\r"];

/** A string literal, which is broken now and then if `faults` is set. */
export function stringLiteral(dice, faults = false) {
  if (dice.chance(40)) return `"""${dice.some(8, () => dice.pick(dice.chance(50) ? IN_BLOCKS : PLAIN)).join("")}"""`;
  const part = () => dice.pick(faults && dice.chance(5) ? BAD_ESCAPES : dice.chance(50) ? ESCAPES : PLAIN);
  return `"${dice.some(6, part).join("")}"`;
}

// These hash a password or write, even for someone who is signed out.
const COSTLY = new Set(["login", "completeLogin", "resetPassword", "requestPasswordReset"]);
const SCALARS = { Int: [0, 1, 7], Float: [0.5, 2], Boolean: [true, false], DateTime: ["2030-01-02T03:04:05Z"], Base64: ["bmljaw=="] };
// Numbers as JSON may write them.
const RAW = /"raw:([^"]*)"/g;
const ODD_VALUES = [null, "raw:2.0", "raw:2e0", 2.5, 2 ** 31, -(2 ** 31), "7", true, [], [null], [[1]], {}, { nothing: 1 }, "UPDATE"];

/** One operation with its fragments, as tokens. */
class Writer {
  constructor(schema, dice) {
    Object.assign(this, { schema, dice, declared: [], variables: {}, fragments: [], names: 0 });
  }

  document() {
    const { schema, dice } = this;
    const kind = dice.pick(["query", "query", "query", "mutation", "mutation", "subscription"]);
    const root = schema.getRootType(kind);
    const set = kind === "subscription" ? ["{", ...this.field(root, 2), "}"] : this.set(root, 3);
    const declared = this.declared.length ? ["(", ...this.declared, ")"] : [];
    const head = kind === "query" && !declared.length && dice.chance(50) ? [] : [kind, ...dice.some(1, () => "Op"), ...declared];
    return dice.chance(50) ? [...head, ...set, ...this.fragments] : [...this.fragments, ...head, ...set];
  }

  set(type, depth) {
    return ["{", ...this.selection(type, depth), ...this.dice.some(2, () => this.selection(type, depth)).flat(), "}"];
  }

  selection(type, depth) {
    const { dice } = this;
    if (dice.chance(10)) return ["__typename", ...this.directives()];
    if (depth === 0 || dice.chance(80)) return this.field(type, depth);
    if (dice.chance(50)) return ["...", ...(dice.chance(70) ? ["on", type.name] : []), ...this.directives(), ...this.set(type, depth - 1)];
    const [name, set] = [`F${this.names++}`, this.set(type, depth - 1)];
    this.fragments.push("fragment", name, "on", type.name, ...set);
    return ["...", name, ...this.directives()];
  }

  field(type, depth) {
    const { dice, schema } = this;
    const fields = Object.values(type.getFields()).filter((field) => !COSTLY.has(field.name));
    if (type === schema.getQueryType()) fields.push({ name: "__schema", args: [], type: schema.getType("__Schema") });
    const field = dice.pick(fields);
    const given = this.inputs(field.args, (arg) => this.value(arg.type));
    const inner = getNamedType(field.type);
    const set = isLeafType(inner) ? [] : depth === 0 ? ["{", "__typename", "}"] : this.set(inner, depth - 1);
    const alias = given.length || dice.chance(20) ? [dice.chance(90) ? `a${this.names++}` : "same", ":"] : [];
    return [...alias, field.name, ...(given.length ? ["(", ...given, ")"] : []), ...this.directives(), ...set];
  }

  wanted(inputs) {
    const required = (input) => isNonNullType(input.type) && input.defaultValue === undefined;
    return inputs.filter((input) => required(input) || (input.name !== "after" && this.dice.chance(30)));
  }

  inputs(inputs, value) {
    return this.wanted(inputs).flatMap((input) => [input.name, ":", ...value(input)]);
  }

  directives() {
    if (this.dice.chance(88)) return [];
    const boolean = this.schema.getDirective("skip").args[0].type;
    return ["@", this.dice.pick(["skip", "include"]), "(", "if", ":", ...this.value(boolean), ")"];
  }

  value(type, constant = false) {
    const { dice } = this;
    if (!constant && dice.chance(25)) return this.variable(type);
    if (!isNonNullType(type) && dice.chance(10)) return ["null"];
    const plain = isNonNullType(type) ? type.ofType : type;
    if (isListType(plain) && dice.chance(15)) return this.value(plain.ofType, true);
    if (isListType(plain)) return ["[", ...dice.some(2, () => this.value(plain.ofType, constant)).flat(), "]"];
    if (isInputObjectType(plain)) return ["{", ...this.inputs(Object.values(plain.getFields()), (field) => this.value(field.type, constant)), "}"];
    if (isEnumType(plain)) return [dice.pick(plain.getValues()).name];
    return [SCALARS[plain.name] ? JSON.stringify(dice.pick(SCALARS[plain.name])) : stringLiteral(dice)];
  }

  variable(type) {
    const { dice } = this;
    const [name, hasDefault] = [`v${this.names++}`, dice.chance(25)];
    const written = hasDefault && dice.chance(50) ? String(type).replace(/!$/, "") : String(type);
    this.declared.push("$", name, ":", ...written.match(/\w+|\W/g), ...(hasDefault ? ["=", ...this.value(type, true)] : []));
    if (!hasDefault || dice.chance(50)) this.variables[name] = this.json(type);
    return ["$", name];
  }

  json(type) {
    const { dice } = this;
    if (dice.chance(4)) return dice.pick(ODD_VALUES);
    const plain = isNonNullType(type) ? type.ofType : type;
    if (isListType(plain)) return dice.some(2, () => this.json(plain.ofType));
    if (isInputObjectType(plain)) {
      return Object.fromEntries(this.wanted(Object.values(plain.getFields())).map((field) => [field.name, this.json(field.type)]));
    }
    if (isEnumType(plain)) return dice.pick(plain.getValues()).name;
    return dice.pick(plain.name === "Int" ? [0, 7, "raw:2.0"] : (SCALARS[plain.name] ?? PLAIN));
  }
}

const STRAYS = [
  ..."{ } ( ) [ ] : ! $ @ = | & ... .. on null true fragment query mutation subscription type extend".split(" "),
  ..."0 -0 01 1. 1.0 1e3 .5 1x - 2147483648 99999999999999999999 Int String Permision User __Type __type".split(" "),
  ...['"', '""', '"""', "@skip", "@deprecated", "@nothing", "@include(if:true)", "...F0", "$v0", "{}", "[]", "()"],
  ...["{__typename}", "query Op{__typename}", "fragment F0 on Query{__typename}", "type T{a:Int}", "admin:true admin:false"],
];

function mutate(tokens, dice) {
  const at = dice.below(tokens.length);
  dice.pick([
    () => tokens.splice(at, 1),
    () => tokens.splice(at, 0, dice.pick(STRAYS)),
    () => tokens.splice(at, 1, dice.pick(STRAYS)),
    () => tokens.splice(at, 1, dice.pick(tokens)),
    () => tokens.splice(at, 0, ...tokens.slice(at, at + 1 + dice.below(4))),
    () => tokens.splice(at, 3),
  ])();
}

/** The JSON text of a request, with this many changes to its tokens. */
export function request(schema, dice, changes) {
  const writer = new Writer(schema, dice);
  const tokens = writer.document();
  for (let count = 0; count < changes && tokens.length > 3; count++) mutate(tokens, dice);
  const isTight = (token) => /^[^\w"-]$/.test(token) && dice.chance(60);
  const query = tokens.map((token) => token + (isTight(token) ? "" : dice.pick(GAPS))).join("");
  return JSON.stringify({ query, variables: writer.variables }).replace(RAW, "$1");
}
