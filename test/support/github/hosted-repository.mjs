import { EMPTY_TREE } from "./bare-repository.mjs";
import { isSha, refuse } from "./refusal.mjs";

/** GitHub's rules for one repository, shared by REST, GraphQL and git. */
export class HostedRepository {
  pulls = [];
  dispatches = [];
  protectedRefs = new Map();
  /** By commit id: `{ runs, statuses, checks }`, each a list in REST's shape. */
  builds = new Map();
  formerNames = [];
  /** The Pages site in REST's shape, once it is on. */
  pages = null;
  /** Push protection refuses a file that holds any of these texts. */
  secrets = [];

  constructor({ git, repo, origin, limits, ...options }) {
    Object.assign(this, { git, repo, origin, limits, ...options });
  }

  get owner() {
    return this.repo.split("/")[0];
  }

  get webUrl() {
    return `${this.origin}/${this.repo}`;
  }

  get author() {
    return { name: this.owner, email: `${this.owner}@example.com` };
  }

  isNamed(name) {
    return name.toLowerCase() === this.repo.toLowerCase();
  }

  mustBeWritable() {
    const headers = { "x-accepted-github-permissions": "contents=write" };
    if (this.readOnly) refuse(403, "Resource not accessible by personal access token", { type: "FORBIDDEN", headers });
    if (this.archived) refuse(403, "Repository was archived so is read-only.", { type: "FORBIDDEN" });
  }

  mustBeUnprotected(ref, status = 422) {
    const [rule, reason] = [this.protectedRefs.get(ref), "Changes must be made through a pull request."];
    if (!rule) return;
    if (rule.ruleset) violation(status, reason);
    refuse(status, `Protected branch update failed for ${ref}. ${reason}`, {
      type: "BRANCH_PROTECTION_RULE_VIOLATION",
    });
  }

  mustHoldNoSecret(edits) {
    const isSecret = ({ data }) => data && this.secrets.some((secret) => data.includes(secret));
    if (edits.some(isSecret)) violation(422, "Secret detected in content");
  }

  mustBePath(file) {
    const isMalformed = file.includes("\0") || file.split("/").some((part) => /^(\.{0,2}|\.git)$/i.test(part));
    if (isMalformed) refuse(422, `path contains a malformed path component: ${file}`);
  }

  isA(type, sha) {
    return isSha(sha) && this.git.read(sha)?.type === type;
  }

  /** A file cannot take the place of a folder, nor a folder that of a file. */
  commitOn(ref, parent, edits, message, author = this.author) {
    const base = parent?.tree ?? EMPTY_TREE;
    const entries = [...this.git.paths(base).values()];
    const files = new Set(entries.filter((entry) => entry.type !== "tree").map((entry) => entry.path));
    for (const edit of edits) {
      this.mustBePath(edit.path);
      files[edit.data ? "add" : "delete"](edit.path);
    }
    for (const file of files) {
      for (let end = file.indexOf("/"); end > 0; end = file.indexOf("/", end + 1)) {
        if (files.has(file.slice(0, end))) refuse(422, `'${file.slice(0, end)}' cannot be both a file and a directory`);
      }
    }
    const tree = this.git.editTree(base, edits);
    const sha = this.git.writeCommit({ tree, parents: parent ? [parent.sha] : [], message, author });
    this.git.run(["update-ref", ref, sha]);
    if (!parent) this.settleDefaultBranch();
    return sha;
  }

  /** The first branch of an empty repository becomes its default. */
  settleDefaultBranch() {
    const refs = [...this.git.refs().keys()];
    if (refs.length === 1) this.git.run(["symbolic-ref", "HEAD", refs[0]]);
  }

  createRef(ref, sha) {
    if (!/^refs\/[^/]+\/./.test(ref)) refuse(422, `${ref} is not a valid ref name.`);
    if (this.git.refs().has(ref)) refuse(422, "Reference already exists");
    if (!this.isA("commit", sha)) refuse(422, "Object does not exist");
    if (this.git.attempt(["update-ref", ref, sha]).status !== 0) refuse(422, "Reference update failed");
  }

  updateRef(ref, sha, force) {
    const old = this.git.refs().get(ref) ?? refuse(422, "Reference does not exist");
    if (!this.isA("commit", sha)) refuse(422, "Object does not exist");
    if (!force && this.git.mergeBase(old, sha) !== old) refuse(422, "Update is not a fast forward");
    if (old !== sha) this.mustBeUnprotected(ref);
    this.git.run(["update-ref", ref, sha]);
  }

  deleteRef(ref) {
    if (!this.git.refs().has(ref)) refuse(422, "Reference does not exist");
    if (ref === `refs/heads/${this.git.defaultBranch}`) refuse(422, "Cannot delete the default branch");
    this.mustBeUnprotected(ref);
    for (const pull of this.pulls) if (!pull.isFromFork && ref === `refs/heads/${pull.head}`) pull.state = "closed";
    this.git.run(["update-ref", "-d", ref]);
  }

  createPull({ title, body = null, base, head: label }) {
    const head = label.replace(`${this.owner}:`, "");
    const reject = (problem) => refuse(422, "Validation Failed", { errors: [{ resource: "PullRequest", ...problem }] });
    for (const [field, branch] of Object.entries({ base, head })) {
      if (!this.git.head(branch)) reject({ code: "invalid", field });
    }
    const isSame = (pull) => pull.state === "open" && !pull.isFromFork && pull.head === head && pull.base === base;
    if (this.pulls.some(isSame)) reject({ code: "custom", message: `A pull request already exists for ${label}.` });
    if (this.git.mergeBase(this.git.head(base), this.git.head(head)) === this.git.head(head)) {
      reject({ code: "custom", message: `No commits between ${base} and ${head}` });
    }
    this.pulls.push({ number: this.pulls.length + 1, title, body, head, base, state: "open", merged: false });
    return this.pulls.at(-1);
  }

  mergePull(pull, { squash }) {
    const [base, head] = [this.git.head(pull.base), this.git.head(pull.head)];
    const tree = this.git.text(["merge-tree", "--write-tree", base, head]);
    const [parents, message] = [squash ? [base] : [base, head], `${pull.title} (#${pull.number})`];
    const sha = this.git.writeCommit({ tree, parents, message, author: this.author });
    this.git.run(["update-ref", `refs/heads/${pull.base}`, sha]);
    Object.assign(pull, { state: "closed", merged: true });
  }
}

function violation(status, rule) {
  refuse(status, `Repository rule violations found\n\n${rule}\n\n`, { type: "REPOSITORY_RULE_VIOLATION" });
}
