import * as z from "zod/mini";
import { count } from "../base/problems";
import { isRecord } from "../base/values";
import { siteSchema } from "./schema";

/** A site's settings without anything that the author typed: each text becomes "text", and each map of names a count. */
export function shapeOf(value: unknown, schema: z.core.$ZodType = siteSchema): unknown {
  if (schema instanceof z.ZodMiniOptional) return shapeOf(value, schema.def.innerType);
  if (schema instanceof z.ZodMiniDiscriminatedUnion)
    return shapeOf(value, schema.def.options.find((option) => z.safeParse(option, value).success) ?? z.unknown());
  if (schema instanceof z.ZodMiniArray && Array.isArray(value))
    return value.map((entry) => shapeOf(entry, schema.def.element));
  if (schema instanceof z.ZodMiniObject && isRecord(value)) {
    const fields = Object.entries<z.core.$ZodType>(schema.shape).filter(([name]) => value[name] !== undefined);
    return Object.fromEntries(fields.map(([name, inner]) => [name, shapeOf(value[name], inner)]));
  }
  if (isRecord(value)) return count(Object.keys(value).length, "name");
  const isChoice = schema instanceof z.ZodMiniEnum || schema instanceof z.ZodMiniLiteral;
  return isChoice || typeof value === "boolean" || typeof value === "number" ? value : "text";
}
