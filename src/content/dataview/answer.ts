import * as z from "zod/mini";
import type { VaultPath } from "../../base/paths";
import { messageOf } from "../../base/problems";
import { isRecord } from "../../base/values";
import type { DataviewQuery } from "../../vault/host";
import { printQuery, type Query, Unanswered, Unrenderable } from "./query";

const failure = z.object({ successful: z.literal(false), error: z.string() });
const success = z.object({
  successful: z.literal(true),
  value: z.discriminatedUnion("type", [
    z.object({ type: z.literal("list"), values: z.array(z.unknown()) }),
    z.object({ type: z.literal("table"), values: z.array(z.array(z.unknown())) }),
  ]),
});

/** The rows of the answer. Those of a list have one cell, or two when it shows both the note and a value. */
export async function askDataview(
  dataview: DataviewQuery,
  query: Query,
  origin: VaultPath,
): Promise<(readonly unknown[])[]> {
  const answer = await dataview(printQuery(query), origin).catch((error: unknown) => {
    throw new Unanswered(`Dataview says: ${messageOf(error)}`);
  });
  const failed = failure.safeParse(answer).data;
  if (failed) throw new Unrenderable(`Dataview says: ${failed.error.replace(/\s+/g, " ").slice(0, 200).trim()}`);
  const value = success.safeParse(answer).data?.value;
  const width = query.columns.length + Number(query.showsId);
  const rows = value?.type === "list" ? value.values.map(cellsOfEntry) : value?.values;
  if (rows?.every((row) => row.length === width)) return rows;
  throw new Unrenderable("Dataview's answer has a form that Pressroom does not know. Update both plugins.");
}

function cellsOfEntry(entry: unknown): unknown[] {
  return isRecord(entry) && entry.$widget === "dataview:list-pair" ? [entry.key, entry.value] : [entry];
}
