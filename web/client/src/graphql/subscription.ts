import {
  defaultFieldResolver,
  defaultTypeResolver,
  getNamedType,
  getNullableType,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  isAbstractType,
  isListType,
  isObjectType,
} from 'graphql';
import type { FieldConfig } from './copy.js';
import { AWAY } from './errors.js';
import type { Judge } from './judge.js';
import { sift, type Step } from './stream.js';
import { type Visits, type Who, withViewer } from './visit.js';

export type Resolver = NonNullable<FieldConfig['resolve']>;

interface Guarding {
  visits: Visits;
  /** By the field's own rules. */
  judge: Judge;
  /** By the name of each object type whose rules may refuse someone. */
  judgeOfType: Map<string, Judge>;
  /** Wraps a resolver as that of any other field. */
  guarded: (resolve: Resolver) => Resolver;
  onError: (cause: unknown) => void;
  recheckMs: number;
}

/** An event that has been judged, on its way to the field's resolver. */
class Judged {
  constructor(
    readonly who: Who,
    readonly give: () => unknown,
  ) {}
}

const SKIPPED = Symbol('skipped');

/** Judges a subscription at its start, at each event, and now and then between them. */
export function guardSubscription(field: FieldConfig, guarding: Guarding): FieldConfig {
  const { visits, judge, judgeOfType, guarded, recheckMs, onError } = guarding;
  const { resolve = defaultFieldResolver, subscribe = defaultFieldResolver } = field;
  const [guardedResolve, guardedSubscribe] = [guarded(resolve), guarded(subscribe)];

  /** An error in place of an event may be about another company's record. Then the client is not even told that it came. */
  function isWithheld(error: unknown, { returnType, schema }: GraphQLResolveInfo): boolean {
    const type = getNamedType(returnType);
    const possible = isAbstractType(type) ? schema.getPossibleTypes(type) : [type];
    if (!possible.some(({ name }) => judgeOfType.has(name))) return false;
    onError(error);
    return true;
  }

  /** What the viewer may see of an event's value, by the rules of its type. */
  async function sifted(
    pending: unknown,
    wrapped: GraphQLOutputType,
    ...call: [who: Who, context: unknown, info: GraphQLResolveInfo]
  ): Promise<unknown> {
    const [value, type, [who, context, info]] = [await pending, getNullableType(wrapped), call];
    if (value == null) return value;
    if (value instanceof Error) return isWithheld(value, info) ? SKIPPED : value;
    if (isListType(type)) {
      const items = await Promise.all(
        [...(value as unknown[])].map((item) => sifted(item, type.ofType, ...call)),
      );
      const kept = items.filter((item) => item !== SKIPPED);
      return kept.length === 0 && items.length > 0 ? SKIPPED : kept;
    }
    let name = isObjectType(type) ? type.name : undefined;
    if (isAbstractType(type))
      name = await (type.resolveType ?? defaultTypeResolver)(value, context, info, type);
    try {
      return (await judgeOfType.get(name ?? '')?.(who, value, {}, context)) ? SKIPPED : value;
    } catch (error) {
      onError(error);
      return SKIPPED;
    }
  }

  return {
    ...field,
    async subscribe(root, args, context, info) {
      const stream = await guardedSubscribe(root, args, context, info);
      if (stream instanceof Error) return stream;
      const failed = (who: Who, error: unknown): Judged =>
        new Judged(who, () => {
          throw error;
        });

      /** The client is told why the stream ends, by one last event. */
      async function ending(who: Who): Promise<Step<Judged>> {
        try {
          // Even an open field ends then, or its events would be skipped without a word.
          const refusal = who === AWAY ? AWAY.error : await judge(who, root, args, context);
          return refusal && { send: failed(who, refusal), last: true };
        } catch (error) {
          return { send: failed(who, error), last: true };
        }
      }

      async function passed(who: Who, event: unknown): Promise<Step<Judged>> {
        try {
          const resolved = withViewer(context, who, () =>
            resolve(event, args, context, { ...info, rootValue: event }),
          );
          const value = await sifted(resolved, info.returnType, who, context, info);
          return value === SKIPPED ? undefined : { send: new Judged(who, () => value) };
        } catch (error) {
          return isWithheld(error, info) ? undefined : { send: failed(who, error) };
        }
      }

      return sift(stream as AsyncIterable<unknown>, {
        pauseMs: recheckMs,
        onPause: async () => ending(await visits.ask(context)),
        async onEvent(event) {
          const who = await visits.ask(context);
          return (await ending(who)) ?? passed(who, event);
        },
      });
    },
    resolve(event, args, context, info) {
      // A server may run a subscription as it does a query, with no stream.
      if (!(event instanceof Judged)) return guardedResolve(event, args, context, info);
      visits.begin(context, info, event.who);
      return event.give();
    },
  };
}
