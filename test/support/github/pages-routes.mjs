import { notFound, refuse } from "./refusal.mjs";

/** GitHub Pages, by the description in GitHub's REST reference. Nothing is built. */
export function pagesRoutes(hosted) {
  function mustBeAllowed(levels, permissions) {
    if (levels.includes(hosted.pagesPermission)) return;
    const headers = { "x-accepted-github-permissions": permissions };
    refuse(403, "Resource not accessible by personal access token", { headers });
  }

  return {
    "GET ~/pages": () => {
      if (hosted.isPrivate) mustBeAllowed(["read", "write"], "pages=read");
      return { status: 200, body: hosted.pages ?? notFound() };
    },
    "POST ~/pages": ({ body }) => {
      mustBeAllowed(["write"], "pages=write,administration=write");
      return { status: 201, body: turnOnPages(hosted, body) };
    },
  };
}

export function turnOnPages(hosted, { build_type = "legacy", source, cname = null }) {
  if (hosted.pages) refuse(409, "GitHub Pages is already enabled.");
  if (hosted.isPrivate && hosted.plan === "free") {
    refuse(422, "Your current plan does not support GitHub Pages for this repository.");
  }
  const { branch = hosted.git.defaultBranch, path = "/" } = source ?? {};
  const isValid = build_type === "workflow" || (build_type === "legacy" && source?.branch);
  if (!isValid || !["/", "/docs"].includes(path)) refuse(422, "Invalid request.");
  if (!hosted.git.head(branch)) refuse(422, `The ${branch} branch must exist before GitHub Pages can be built.`);
  hosted.pages = {
    url: `${hosted.origin}/repos/${hosted.repo}/pages`,
    status: null,
    cname,
    custom_404: false,
    html_url: hosted.pagesUrl ?? `${hosted.origin}/pages/${hosted.repo}/`,
    build_type,
    source: { branch, path },
    public: true,
    https_enforced: true,
  };
  return hosted.pages;
}
