// A repository in memory that keeps its commits, and can hold the latest in a pull request.
import { blobOf, MemoryRepository } from "./site.mjs";

export class RepositoryWithHistory extends MemoryRepository {
  /** Newest first. */
  commits = [];
  #blobs = new Map();
  #beforePullRequest;

  async read() {
    const state = await super.read();
    return {
      ...state,
      commit: async (change) => {
        const before = this.files;
        const writes = new Map(change.writes);
        for (const [path, blob] of change.restorations ?? []) {
          const bytes = this.#blobs.get(blob);
          writes.set(path, { blob, size: bytes.length, read: async () => bytes });
        }
        const commit = await state.commit({ ...change, writes });
        for (const path of writes.keys()) this.#blobs.set(blobOf(this.files.get(path)), this.files.get(path));
        this.commits.unshift({ commit, headline: change.message.headline, time: 0, before });
        return commit;
      },
    };
  }

  async history() {
    return this.commits;
  }

  readBefore(id) {
    return Object.assign(new MemoryRepository(), {
      files: this.commits.find(({ commit }) => commit.id === id).before,
    }).read();
  }

  openPullRequest() {
    this.#beforePullRequest = { files: this.files, commits: [...this.commits] };
  }

  closePullRequest() {
    Object.assign(this, this.#beforePullRequest);
  }
}
