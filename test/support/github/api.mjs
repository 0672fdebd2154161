import { runGraphQL } from "./graphql.mjs";
import { notFound, refuse } from "./refusal.mjs";
import { restRoutes } from "./rest-routes.mjs";

/** Gives the function that answers REST and GraphQL: credentials first, then limits, then the route. */
export function apiOf(hosted, token) {
  const { git, limits } = hosted;
  const routes = Object.entries(restRoutes(hosted)).map(([route, handler]) => {
    const pattern = route.replace(/\{(\w+)(\*?)\}/g, (_, name, many) => `(?<${name}>${many ? ".+" : "[^/]+"})`);
    return { pattern: new RegExp(`^${pattern}$`, "s"), handler };
  });

  function route({ method, path, write, bytesIn, headers, body, query }, url) {
    if (!headers["user-agent"]) refuse(403, "Please make sure your request has a User-Agent header.");
    if (/^(?:token|bearer) (.+)$/i.exec(headers.authorization)?.[1] !== token) refuse(401, "Bad credentials");
    const isGraphQL = method === "POST" && path === "/graphql";
    if (bytesIn > limits.requestBytes) refuse(isGraphQL ? 413 : 422, "Sorry, your input was too large to process.");
    if (isGraphQL) return { status: 200, body: runGraphQL(hosted, body) };

    const [, repo, inRepo] = /^\/repos\/([^/]+\/[^/]+)(.*)$/s.exec(path) ?? [];
    if (hosted.formerNames.includes(repo)) {
      const location = url.href.replace(repo, hosted.repo);
      return { status: write ? 307 : 301, headers: { location }, body: { message: "Moved Permanently" } };
    }
    if (repo && !hosted.isNamed(repo)) notFound();
    const name = `${method} ${repo ? `~${inRepo}` : path}`;
    const { pattern, handler } = routes.find((candidate) => candidate.pattern.test(name)) ?? {};
    if (!handler) refuse(501, `The stand-in does not implement ${method} ${path}`);
    if (write) hosted.mustBeWritable();
    if (/^\/(git|commits)\b/.test(inRepo) && git.isEmpty()) refuse(409, "Git Repository is empty.");
    return handler({ ...pattern.exec(name).groups, url, query, body });
  }

  return (request, url) => {
    try {
      const answer = route(request, url);
      const caching = request.method === "GET" ? "private, max-age=60, s-maxage=60" : "no-cache";
      return { ...answer, headers: { "cache-control": caching, ...answer.headers } };
    } catch (error) {
      if (!error.refusal) throw error;
      const { status, headers, errors } = error.refusal;
      return { status, headers, body: { message: error.message, errors, status: String(status) } };
    }
  };
}
