import { createRequire } from "node:module";
import { graphRoot } from "./graphql-root.mjs";
import { isBase64, isSha, refuse } from "./refusal.mjs";

const require = createRequire(import.meta.url);
const graphql = require("graphql");

let schema;

/** GitHub's own, so a query that it would refuse is refused here. */
function publishedSchema() {
  if (schema) return schema;
  const introspection = require("../../../node_modules/@octokit/graphql-schema/schema.json");
  schema = graphql.buildClientSchema(introspection.data ?? introspection, { assumeValid: true });
  for (const [name, isValid] of Object.entries({ GitObjectID: isSha, Base64String: isBase64 })) {
    const parseValue = (value) =>
      typeof value === "string" && isValid(value) ? value : refuse(422, `Could not coerce value to ${name}`);
    Object.assign(schema.getType(name), { parseValue, parseLiteral: (node) => parseValue(node.value) });
  }
  return schema;
}

/** The names of a request's mutations. A query has none. */
export function mutationsIn({ query }) {
  const { operation, selectionSet } = graphql.getOperationAST(graphql.parse(query));
  return operation === "mutation" ? selectionSet.selections.map((field) => field.name.value) : [];
}

/** Gives the body of the 200 that answers a request. */
export function runGraphQL(hosted, { query, variables }) {
  const [schema, document] = [publishedSchema(), graphql.parse(query)];
  const invalid = graphql.validate(schema, document);
  if (invalid.length > 0) return { errors: invalid.map((error) => error.toJSON()) };
  const rootValue = graphRoot(hosted);
  const { data, errors } = graphql.executeSync({
    schema,
    document,
    rootValue,
    variableValues: variables,
    fieldResolver,
  });
  return { data, errors: errors?.map(inGitHubsForm) };
}

function fieldResolver(source, args, context, info) {
  if (!(info.fieldName in source)) refuse(501, `The stand-in does not implement ${info.parentType}.${info.fieldName}`);
  return graphql.defaultFieldResolver(source, args, context, info);
}

function inGitHubsForm(error) {
  const refusal = error.originalError?.refusal;
  if (error.path && (!refusal || refusal.status === 501)) throw error.originalError;
  return { type: error.path && refusal.type, ...error.toJSON(), message: error.message.slice(0, 2000) };
}
