import * as z from "zod";
import { problemSchema } from "./schema.ts";

/** The problem file's JSON Schema, in draft 7, which the editors of both TOML and JSON know. */
export function problemJsonSchema(): object {
  const withReference = problemSchema.extend({ $schema: z.string().optional() });
  return z.toJSONSchema(withReference.meta({ title: "frac problem file" }), {
    target: "draft-7",
    override({ jsonSchema }): void {
      // TOML's inf, which a bound may be, has no spelling in JSON.
      const finite = jsonSchema.anyOf?.filter((option) => !option.enum?.includes(Infinity));
      if (finite) jsonSchema.anyOf = finite;
    },
  });
}
