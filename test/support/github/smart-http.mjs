/** Answers git's own protocol through `git http-backend`. Any user name will do; the password is the token. */
export function answerGit(hosted, token, { method, path, write, headers }, url, input) {
  const [, repo, service] = /^\/(.+?)\.git(\/.*)$/.exec(path);
  const login = Buffer.from(headers.authorization?.replace(/^basic /i, "") ?? "", "base64").toString();
  if (login.slice(login.indexOf(":") + 1) !== token) {
    return { status: 401, headers: { "www-authenticate": 'Basic realm="GitHub"' }, body: "Invalid token.\n" };
  }
  if (hosted.formerNames.includes(repo))
    return { status: 301, headers: { location: url.href.replace(repo, hosted.repo) } };
  if (!hosted.isNamed(repo)) return { status: 404, body: "Repository not found.\n" };
  if (url.href.endsWith("git-receive-pack") && (hosted.readOnly || hosted.archived)) {
    return { status: 403, body: "Write access to repository not granted.\n" };
  }
  const { stdout } = hosted.git.attempt(["http-backend"], input, {
    GIT_PROJECT_ROOT: hosted.git.gitDir,
    GIT_HTTP_EXPORT_ALL: "1",
    GIT_PROTOCOL: headers["git-protocol"],
    REMOTE_USER: hosted.owner,
    REQUEST_METHOD: method,
    PATH_INFO: service,
    QUERY_STRING: url.search.slice(1),
    CONTENT_TYPE: headers["content-type"],
    CONTENT_LENGTH: String(input.length),
    PROTECTED: [...hosted.protectedRefs.keys()].join(" "),
  });
  if (write) hosted.settleDefaultBranch();
  const end = stdout.indexOf("\r\n\r\n");
  const lines = stdout.toString("utf8", 0, end).split("\r\n");
  const { Status = "200", ...rest } = Object.fromEntries(lines.map((line) => line.split(": ")));
  return { status: parseInt(Status, 10), headers: rest, body: stdout.subarray(end + 4) };
}
