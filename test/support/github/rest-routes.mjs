import { EMPTY_TREE } from "./bare-repository.mjs";
import { pagesRoutes } from "./pages-routes.mjs";
import { isBase64, notFound, refuse } from "./refusal.mjs";

const ok = (body) => ({ status: 200, body });
const created = (body) => ({ status: 201, body });
const NO_CONTENT = { status: 204 };

function need(body, ...names) {
  const missing = names.find((name) => typeof body[name] !== "string");
  if (missing) refuse(422, `Invalid request.\n\n"${missing}" wasn't supplied.`);
}

function paged({ url, query }, all) {
  const [size, page] = [Math.min(Number(query.per_page) || 30, 100), Number(query.page) || 1];
  url.searchParams.set("page", page + 1);
  const headers = page * size < all.length ? { link: `<${url}>; rel="next"` } : {};
  return { ...ok(all.slice((page - 1) * size, page * size)), headers };
}

const decode = (text) => (isBase64(text) ? Buffer.from(text, "base64") : refuse(422, "content is not valid Base64"));

/** The REST routes that Pressroom uses. `~` is the repository, and `{name*}` may hold slashes. */
export function restRoutes(hosted) {
  const { git, limits } = hosted;
  const showRef = (ref) => ({ ref, object: { type: "commit", sha: git.refs().get(ref) } });
  const showCommit = (sha) => ({
    sha,
    html_url: `${hosted.webUrl}/commit/${sha}`,
    tree: { sha: git.commit(sha).tree },
  });
  const showPull = ({ number, title, body, state, merged }) => {
    return { number, title, body, state, merged, html_url: `${hosted.webUrl}/pull/${number}` };
  };
  const showRun = (run) => ({ event: "push", path: ".github/workflows/build.yml", ...run });
  const buildsOf = (sha, kind) => hosted.builds.get(sha)?.[kind] ?? [];
  const counted = (name, list) => ({ total_count: list.length, [name]: list });

  const showRepository = () => ({
    full_name: hosted.repo,
    html_url: hosted.webUrl,
    private: hosted.isPrivate,
    archived: hosted.archived,
    has_pages: hosted.pages !== null,
    default_branch: git.defaultBranch,
    permissions: { admin: true, push: true, pull: true },
  });

  function showTree(sha, recursive) {
    const all = git.list(sha, recursive);
    const tree = recursive ? all.slice(0, limits.treeEntries) : all;
    return { sha, tree, truncated: tree.length < all.length };
  }

  function createTree({ body: { tree: entries, base_tree: base = EMPTY_TREE } }) {
    if (!Array.isArray(entries) || entries.length === 0) refuse(422, "Invalid tree info");
    if (entries.length > limits.treeWriteEntries) refuse(422, "Sorry, your request timed out.");
    if (!hosted.isA("tree", base)) refuse(422, "base_tree is not a valid tree oid");
    const stored = git.readAll(entries.map((entry) => entry.sha));
    for (const [index, { path, mode, sha }] of entries.entries()) {
      hosted.mustBePath(path);
      if (mode !== "100644") refuse(422, "Must supply a valid tree.mode");
      if (sha === null && !git.paths(base).has(path)) refuse(422, "GitRPC::BadObjectState");
      if (sha !== null && stored[index]?.type !== "blob") refuse(422, `tree.sha ${sha} is not a valid blob`);
    }
    return created(showTree(git.editTree(base, entries)));
  }

  function createFile({ path, body }) {
    need(body, "message", "content");
    const ref = `refs/heads/${body.branch ?? git.defaultBranch}`;
    const parent = git.isEmpty() ? null : (git.commit(ref) ?? refuse(404, `Branch ${body.branch} not found`));
    if (parent && git.paths(parent.tree).has(path)) need(body, "sha");
    hosted.mustBeUnprotected(ref, 409);
    const sha = hosted.commitOn(ref, parent, [{ path, data: decode(body.content) }], body.message);
    return created({ commit: showCommit(sha) });
  }

  function mustFitInPull({ title = "", body = "" }) {
    if (title.length > 256 || body.length > 65_536) refuse(422, "Validation Failed");
  }

  return {
    ...pagesRoutes(hosted),
    "GET /user/repos": (request) => paged(request, [showRepository()]),
    "GET ~": () => ok(showRepository()),
    "GET ~/branches": (request) =>
      paged(
        request,
        [...git.refs().keys()].map((ref) => ({ name: ref.slice(11), protected: hosted.protectedRefs.has(ref) })),
      ),
    "POST ~/git/refs": ({ body }) => {
      need(body, "ref", "sha");
      hosted.createRef(body.ref, body.sha);
      return created(showRef(body.ref));
    },
    "PATCH ~/git/refs/{ref*}": ({ ref, body }) => {
      need(body, "sha");
      hosted.updateRef(`refs/${ref}`, body.sha, body.force);
      return ok(showRef(`refs/${ref}`));
    },
    "DELETE ~/git/refs/{ref*}": ({ ref }) => {
      hosted.deleteRef(`refs/${ref}`);
      return NO_CONTENT;
    },
    "POST ~/git/commits": ({ body: { parents = [], ...body } }) => {
      need(body, "message", "tree");
      if (!hosted.isA("tree", body.tree)) refuse(422, "Tree SHA does not exist");
      if (!parents.every((sha) => hosted.isA("commit", sha))) refuse(422, "Parent SHA does not exist");
      return created(showCommit(git.writeCommit({ ...body, parents, author: hosted.author })));
    },
    "GET ~/git/trees/{sha}": ({ sha, query }) =>
      hosted.isA("tree", sha) ? ok(showTree(sha, "recursive" in query)) : notFound(),
    "POST ~/git/trees": createTree,
    "GET ~/git/blobs/{sha}": ({ sha }) => {
      const { data } = hosted.isA("blob", sha) ? git.read(sha) : notFound();
      const content = data.toString("base64").replace(/.{1,60}/g, "$&\n");
      return ok({ sha, size: data.length, encoding: "base64", content });
    },
    "POST ~/git/blobs": ({ body }) => {
      need(body, "content");
      const data = body.encoding === "base64" ? decode(body.content) : body.content;
      return created({ sha: git.text(["hash-object", "-w", "--stdin"], data) });
    },
    "PUT ~/contents/{path*}": createFile,
    "POST ~/pulls": ({ body }) => {
      need(body, "title", "head", "base");
      mustFitInPull(body);
      return created(showPull(hosted.createPull(body)));
    },
    "PATCH ~/pulls/{number}": ({ number, body }) => {
      mustFitInPull(body);
      const pull = hosted.pulls[number - 1] ?? notFound();
      for (const field of ["title", "body", "state"]) pull[field] = body[field] ?? pull[field];
      return ok(showPull(pull));
    },
    "POST ~/dispatches": ({ body: { event_type, client_payload = {} } }) => {
      need({ event_type }, "event_type");
      const isTooLarge =
        Object.keys(client_payload).length > 10 || Buffer.byteLength(JSON.stringify(client_payload)) > 65_535;
      if (isTooLarge || event_type.length > 100) refuse(422, "Invalid request.\n\nThe event is too large.");
      hosted.dispatches.push({ event_type, client_payload });
      return NO_CONTENT;
    },
    "POST ~/actions/workflows/{workflow}/dispatches": ({ workflow, body: { ref, inputs = {} } }) => {
      need({ ref }, "ref");
      const { data } = git.read(`HEAD:.github/workflows/${workflow}`) ?? notFound();
      if (!data.includes("workflow_dispatch")) refuse(422, "Workflow does not have 'workflow_dispatch' trigger");
      if (!git.head(ref)) refuse(422, `No ref found for: ${ref}`);
      const unexpected = Object.keys(inputs).filter((name) => !data.includes(`${name}:`));
      if (unexpected.length > 0) refuse(422, `Unexpected inputs provided: ${JSON.stringify(unexpected)}`);
      hosted.dispatches.push({ workflow, ref, inputs });
      return NO_CONTENT;
    },
    "GET ~/actions/runs": ({ query }) => ok(counted("workflow_runs", buildsOf(query.head_sha, "runs").map(showRun))),
    "GET ~/commits/{sha}/check-runs": ({ sha }) => ok(counted("check_runs", buildsOf(sha, "checks"))),
    "GET ~/commits/{sha}/status": ({ sha }) => ok(counted("statuses", buildsOf(sha, "statuses"))),
  };
}
