import * as z from 'zod';

export type Json = Record<string, unknown>;

/** Turns zod schemas into JSON Schema, and gathers those that have an id as the document's components. */
export class Components {
  private readonly byId: Json = {};

  get schemas(): Json {
    return Object.fromEntries(Object.entries(this.byId).sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  schemaOf(schema: z.ZodType): Json {
    // Inside a wrapper, a schema with an id becomes a reference like any other.
    const wrapped = z.toJSONSchema(z.object({ schema }), { io: 'input' });
    const { $defs, properties } = JSON.parse(JSON.stringify(wrapped).replaceAll('"#/$defs/', '"#/components/schemas/'));
    Object.assign(this.byId, $defs);
    return properties.schema;
  }
}
