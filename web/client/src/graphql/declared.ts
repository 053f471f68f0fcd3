import {
  type ConstDirectiveNode,
  type GraphQLField,
  type GraphQLInterfaceType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isIntrospectionType,
  isObjectType,
  valueFromASTUntyped,
} from 'graphql';
import { compile, type FieldRule, type Rule } from './rule.js';

type Field = GraphQLField<unknown, unknown>;
type Node = { readonly directives?: readonly ConstDirectiveNode[] | undefined } | null | undefined;

interface Element {
  name: string;
  astNode?: Node;
  extensionASTNodes?: readonly Node[];
  extensions?: Readonly<Record<string, unknown>> | null;
}

/** All of a field's rules must pass: its own, and those of the interfaces that have it. */
export interface Rules {
  /** By `Type.field`. */
  ofField: Map<string, Rule[]>;
  /** By the name of an object type: those that say who may know of such an object. They need no arguments. */
  ofType: Map<string, Rule[]>;
  /** By `Type.field`, for rules that look at nothing but the parent: a text that is the same if they are. */
  sameness: Map<string, string>;
}

/** `extensions.directives` is how code-first libraries write a directive: by name, or as a list. */
function fromDirectivesExtension(directives: unknown): unknown[] {
  if (!Array.isArray(directives)) return [(directives as { rule?: unknown } | null)?.rule ?? []].flat();
  const all = directives as { name: string; args: unknown }[];
  return all.filter(({ name }) => name === 'rule').map(({ args }) => args);
}

function declaredOn({ astNode, extensionASTNodes = [], extensions }: Element): unknown[] {
  const written = [astNode, ...extensionASTNodes]
    .flatMap((node) => node?.directives ?? [])
    .filter(({ name }) => name.value === 'rule')
    .map((directive) =>
      Object.fromEntries(
        (directive.arguments ?? []).map(({ name, value }) => [name.value, valueFromASTUntyped(value)]),
      ),
    );
  const given = extensions?.rule === undefined ? [] : [extensions.rule];
  return [...written, ...given, ...fromDirectivesExtension(extensions?.directives)];
}

/** What else is in a type, where a rule would guard nothing. */
function unguardable(type: GraphQLNamedType): Element[] {
  if (isObjectType(type) || isInterfaceType(type)) {
    return Object.values(type.getFields()).flatMap(({ args }) => args);
  }
  if (isInputObjectType(type)) return [type, ...Object.values(type.getFields())];
  return isEnumType(type) ? [type, ...type.getValues()] : [type];
}

/** Throws one error that lists every field without a rule, and every rule that is wrong. */
export function readRules(schema: GraphQLSchema, loaders: string[]): Rules {
  const rules: Rules = { ofField: new Map(), ofType: new Map(), sameness: new Map() };
  const problems: string[] = [];
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];

  function rulesOf(type: GraphQLObjectType, field: Field): Rule[] {
    const declaredIn = (holder: GraphQLObjectType | GraphQLInterfaceType): unknown[] => {
      const its = holder.getFields()[field.name];
      if (!its) return [];
      return declaredOn(its).length > 0 ? declaredOn(its) : declaredOn(holder);
    };
    const declared = [type, ...type.getInterfaces()].flatMap(declaredIn);
    if (declared.length === 0) throw new Error('It has no rule. Give it or its type a @rule.');
    const all = declared.map((each) => compile(each, field, loaders));
    if (roots.includes(type) && all.some(({ is }) => is === 'parent')) {
      throw new Error('A root field has no parent. Write open, if anyone may use it.');
    }
    const looksFurther = (declared as FieldRule[]).some(
      ({ record, company, owner, agent }) =>
        record !== undefined || [company, owner, agent].some((path) => path?.startsWith('args.')),
    );
    if (!looksFurther) rules.sameness.set(`${type.name}.${field.name}`, JSON.stringify(declared));
    return all;
  }

  /** An interface may be about only some of the fields, so a right of the type's own goes before it. */
  function rulesAbout(type: GraphQLObjectType): Rule[] {
    const own = rulesOn(type);
    return own.some(({ is }) => is === 'right') ? own : [...own, ...type.getInterfaces().flatMap(rulesOn)];
  }

  function rulesOn(type: GraphQLObjectType | GraphQLInterfaceType): Rule[] {
    const withoutArguments = { name: type.name, args: [] } as unknown as Field;
    return declaredOn(type).flatMap((declared) => {
      try {
        return [compile(declared, withoutArguments, loaders)];
      } catch {
        // It needs a field's arguments, or is reported with the fields that go by it.
        return [];
      }
    });
  }

  for (const type of Object.values(schema.getTypeMap()).filter((type) => !isIntrospectionType(type))) {
    for (const { name } of unguardable(type).filter((element) => declaredOn(element).length > 0)) {
      problems.push(`${type.name}: Nothing would enforce the rule on ${name}. Put it on a field.`);
    }
    if (!isObjectType(type)) continue;
    rules.ofType.set(type.name, rulesAbout(type));
    for (const field of Object.values(type.getFields())) {
      try {
        rules.ofField.set(`${type.name}.${field.name}`, rulesOf(type, field));
      } catch (error) {
        problems.push(`${type.name}.${field.name}: ${(error as Error).message}`);
      }
    }
  }
  if (problems.length > 0) throw new Error(['This schema cannot be guarded.', ...problems].join('\n  '));
  return rules;
}
