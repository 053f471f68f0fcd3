import { defaultFieldResolver, type GraphQLResolveInfo, type GraphQLSchema } from 'graphql';
import { copySchema } from './copy.js';
import { readRules } from './declared.js';
import { type Judge, judgeOf, type Verdict } from './judge.js';
import { checkOptions, pagesToAsk, type SchemaGuardOptions } from './options.js';
import { refuseNobody } from './rule.js';
import { guardSubscription, type Resolver } from './subscription.js';
import { Visits, type Who, withViewer } from './visit.js';

type Args = Record<string, unknown>;

function guard(visits: Visits, judge: Judge, resolve: Resolver): Resolver {
  function later(pending: Promise<Verdict>, who: Who, ...call: Parameters<Resolver>): Promise<unknown> {
    return pending.then((refusal) => {
      if (refusal) throw refusal;
      return withViewer(call[2], who, () => resolve(...call));
    });
  }

  function run(who: Who, parent: unknown, args: Args, context: unknown, info: GraphQLResolveInfo): unknown {
    const verdict = judge(who, parent, args, context);
    if (!verdict) return resolve(parent, args, context, info);
    if (verdict instanceof Promise) return later(verdict, who, parent, args, context, info);
    throw verdict;
  }

  function enter(who: Who | Promise<Who>, ...call: Parameters<Resolver>): unknown {
    if (who instanceof Promise) return who.then((known) => enter(known, ...call));
    return withViewer(call[2], who, () => run(who, ...call));
  }

  // This runs for each field of each row, so its usual way makes no closure.
  return (parent, args, context, info) => {
    const who = visits.whoIs(context, info);
    const isReady = !(who instanceof Promise) && who.viewer === (context as { viewer?: unknown }).viewer;
    return isReady ? run(who, parent, args, context, info) : enter(who, parent, args, context, info);
  };
}

/** The object in an answer that some rules have last let through. Its path is new for each row of each execution. */
interface Passed {
  path?: GraphQLResolveInfo['path'] | undefined;
  parent?: unknown;
}

/** For a plain property, whose verdict is that of the row's other properties with the same rules. */
function oncePerRow(name: string, passed: Passed, guarded: Resolver): Resolver {
  return (parent, args, context, info) => {
    const { prev } = info.path;
    if (prev === passed.path && parent === passed.parent && typeof parent === 'object') {
      const value = (parent as Record<string, unknown>)[name];
      if (typeof value !== 'function') return value;
    }
    const result = guarded(parent, args, context, info);
    // A promise may still end in a refusal.
    if (result instanceof Promise) return result;
    passed.path = prev;
    passed.parent = parent;
    return result;
  };
}

/**
 * A copy of the schema, whose fields run only for a caller whom their rules let in. It throws if a field has no rule.
 * Portero is asked once for a query, and again for each field of a mutation and each event of a subscription.
 */
export function guardSchema(schema: GraphQLSchema, options: SchemaGuardOptions): GraphQLSchema {
  checkOptions(options);
  const { records = {}, recheckMs = 10_000, onError = console.error } = options;
  const loaders = Object.keys(records).filter((name) => typeof records[name] === 'function');
  const { ofField, ofType, sameness } = readRules(schema, loaders);
  const rights = [...ofField.values(), ...ofType.values()]
    .flat()
    .flatMap((rule) => (rule.is === 'right' ? [rule.right] : []));
  const pagesOfRules = rights.map(({ page }) => page);
  const visits = new Visits(options, pagesToAsk(options, pagesOfRules), recheckMs);
  const porteroRights = [...new Set(rights.map(({ text }) => text))];
  const closedTypes = [...ofType].filter(([, rules]) => !refuseNobody(rules));
  const judgeOfType = new Map(closedTypes.map(([name, rules]) => [name, judgeOf(rules, records)]));
  const passed = new Map([...sameness.values()].map((same): [string, Passed] => [same, {}]));

  return copySchema(schema, { porteroRights }, (field, name, type) => {
    const rules = ofField.get(`${type.name}.${name}`);
    if (!rules) throw new Error(`${type.name}.${name} has no rule.`);
    const judge = judgeOf(rules, records);
    const guarded = (resolve: Resolver): Resolver => guard(visits, judge, resolve);
    if (type === schema.getSubscriptionType()) {
      return guardSubscription(field, { visits, judge, judgeOfType, guarded, recheckMs, onError });
    }
    // A plain property that anyone may read needs neither a verdict nor a viewer.
    const isRoot = type === schema.getQueryType() || type === schema.getMutationType();
    if (!isRoot && !field.resolve && refuseNobody(rules)) return field;
    const resolve = guarded(field.resolve ?? defaultFieldResolver);
    const shared = !isRoot && !field.resolve && passed.get(sameness.get(`${type.name}.${name}`) ?? '');
    return { ...field, resolve: shared ? oncePerRow(name, shared, resolve) : resolve };
  });
}
