import { compareText, type VaultPath } from "../../base/paths";
import type { DataviewQuery } from "../../vault/host";
import type { Content } from "../content-plugin";
import { isLink } from "../../syntax/plugins/dataview-values";
import { askDataview } from "./answer";
import { holdsIn, isPublic, type DataviewFields } from "./fields";
import { type QueryField, inspectQuery } from "./inspect";
import { queryAsMarkdown } from "./markdown";
import { parseQuery } from "./parse";
import { type QueryExpression, type Query, quotedInQuery, type Step, Unanswered, Unrenderable } from "./query";

/** A published note that the query's FROM selects. */
interface Candidate {
  /** The note's path as Dataview spells it. */
  readonly path: string;
  /** One value for each field that the query reads. */
  readonly values: readonly unknown[];
}

/**
 * Dataview sees the whole vault, and filtering its answer would come too late for LIMIT, GROUP BY and counts. So it
 * is asked first for the fields that the query reads, each of which must be a published property, and then for the
 * query itself with all other notes left out before its first step. A grouped query is also asked for its notes.
 */
export async function renderQuery(
  source: string,
  origin: VaultPath,
  query: DataviewQuery,
  published: ReadonlyMap<VaultPath, DataviewFields>,
): Promise<Content> {
  try {
    const wanted = parseQuery(source);
    const fields = fieldsReadBy(wanted);
    const candidates = (await askDataview(query, surveyOf(wanted, fields), origin))
      .flatMap(([link, ...values]) =>
        isLink(link) && published.has(link.path.normalize("NFC")) ? [{ path: link.path, values }] : [],
      )
      .sort((a, b) => compareText(a.path, b.path));

    const holds = new Map(
      fields.map((field, at) => {
        for (const { path, values } of candidates) {
          const note = field.owner === "this" ? origin : path.normalize("NFC");
          if (!isPublic(field, values[at], note, published.get(note) ?? {})) throw notPublic(field, note);
        }
        return [keyOf(field), holdsIn(candidates.map(({ values }) => values[at]))];
      }),
    );
    inspectQuery(wanted, (field) => holds.get(keyOf(field)) ?? {});
    if (candidates.length === 0) return { kind: "markdown", markdown: "", shows: [] };

    const steps = [...stepsKeeping(candidates), ...wanted.steps];
    // Each row's note is asked for even under WITHOUT ID, since the page must record whose values it shows.
    const rows = await askDataview(query, { ...wanted, showsId: true, steps }, origin);
    const grouping = steps.findIndex(({ kind }) => kind === "GROUP BY");
    const ungrouped: Query = { ...wanted, type: "LIST", showsId: true, columns: [], steps: steps.slice(0, grouping) };
    const shown = grouping < 0 ? rows : await askDataview(query, ungrouped, origin);
    return {
      kind: "markdown",
      markdown: queryAsMarkdown(wanted, wanted.showsId ? rows : rows.map((row) => row.slice(1)), (path) =>
        published.has(path),
      ),
      shows: shown.flatMap(([link]) => (isLink(link) ? [link.path.normalize("NFC")] : [])),
    };
  } catch (error) {
    if (error instanceof Unrenderable) return { kind: "left-out", reason: error.message };
    if (error instanceof Unanswered) return { kind: "unavailable", reason: error.message };
    throw error;
  }
}

const keyOf = ({ owner, isOfFile, name }: QueryField): string => JSON.stringify([owner, isOfFile, name]);

function fieldsReadBy(query: Query): QueryField[] {
  const fields = new Map<string, QueryField>();
  inspectQuery(query, (field) => {
    fields.set(keyOf(field), field);
    return {};
  });
  return [...fields.values()];
}

function expressionOf({ owner, isOfFile, name }: QueryField): QueryExpression {
  const note: QueryExpression = { kind: "name", name: owner };
  return { kind: "member", of: isOfFile ? { kind: "member", of: note, key: "file" } : note, key: name };
}

function surveyOf({ from }: Query, fields: readonly QueryField[]): Query {
  const columns = fields.map((field) => ({ name: field.name, expression: expressionOf(field) }));
  return { type: "TABLE", showsId: true, columns, from, steps: [] };
}

/** Steps that keep only these notes. They also sort, since Dataview's own order is that in which it happened to index the notes. */
function stepsKeeping(candidates: readonly Candidate[]): Step[] {
  const text = (words: string): QueryExpression => ({ kind: "literal", type: "text", source: quotedInQuery(words) });
  const path = expressionOf({ owner: "row", isOfFile: true, name: "path" });
  // One long text, which Dataview searches far faster than a list. No path holds two slashes in a row.
  const allowed = text(`//${candidates.map((candidate) => candidate.path).join("//")}//`);
  const fenced: QueryExpression = { kind: "chain", operands: [text("//"), path, text("//")], operators: ["+", "+"] };
  return [
    { kind: "WHERE", expression: { kind: "call", name: "contains", inputs: [allowed, fenced] } },
    { kind: "SORT", keys: [{ expression: path, direction: "ASC" }] },
  ];
}

function notPublic({ isOfFile, name }: QueryField, note: VaultPath): Unrenderable {
  return new Unrenderable(
    `It reads "${isOfFile ? "file." : ""}${name}", which in "${note}" holds more than the published properties do: ` +
      "a dropped property, or something in the text, which may be a comment. " +
      "Make it a published property there, or leave it out of the query.",
  );
}
