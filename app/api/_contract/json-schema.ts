import * as z from 'zod';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

type IsRequired = (whenAbsent: z.ZodSafeParseResult<unknown>) => boolean;

/** A pattern of JSON Schema has no flags, and one that lost them would refuse good values. */
function portablePattern(checks: z.core.$ZodCheck[] = []): string | undefined {
  const patterns = checks.flatMap(({ _zod: { def } }) => ('pattern' in def ? [def.pattern as RegExp] : []));
  return patterns.findLast(({ flags }) => flags === '')?.source;
}

/**
 * Converts the input side, since the output of a transform has no schema, and what is stored is valid input too. Our
 * fields tidy their input first, which hides from zod their defaults and whether they are needed.
 */
function convert(schema: z.ZodType, isRequired: IsRequired, { isOpen = false } = {}): JsonSchema {
  const { $schema: _, ...converted } = z.toJSONSchema(schema, {
    io: 'input',
    override({ zodSchema, jsonSchema: json }) {
      const { def } = zodSchema._zod;
      if (def.type === 'default') json.default = def.defaultValue;
      if (def.type === 'string') Object.assign(json, { allOf: undefined, pattern: portablePattern(def.checks) });
      if (def.type !== 'object') return;
      json.required = Object.keys(def.shape).filter((key) => isRequired(z.safeParse(def.shape[key]!, undefined)));
      if (isOpen) delete json.additionalProperties;
    },
  });
  return converted;
}

/** What a client may send. */
export const asRequest = (schema: z.ZodType): JsonSchema => convert(schema, ({ success }) => !success);

/** What a client gets: defaults are filled in, and a later version may add fields. */
export const asAnswer = (schema: z.ZodType): JsonSchema =>
  convert(schema, ({ success, data }) => !success || data !== undefined, { isOpen: true });

/** The body of a PATCH, which merges to this depth. Defaults are left out, or a client might send them unasked. */
export function asChanges({ required = [], ...json }: JsonSchema, depth = 1): JsonSchema {
  const properties = Object.entries(json.properties ?? {}).map(([key, field]): [string, JsonSchema] => {
    const { default: _, ...whole } = field as JsonSchema;
    const change = depth > 1 ? asChanges(whole, depth - 1) : whole;
    return [key, required.includes(key) ? change : { anyOf: [change, { type: 'null' }] }];
  });
  return { ...json, properties: Object.fromEntries(properties) };
}
