package org.rdfgit.internal.transaction;

import org.rdfgit.internal.git.UserHooks;

/** What makes a commit. That decides which of the user's Git hooks are run. */
public enum CommitKind {
  /** A commit of the index. */
  COMMIT,
  MERGE,
  /** A revert, a cherry-pick, an import or an update. Nobody reviews its index or its message. */
  CHANGESET;

  String indexHook() {
    return this == MERGE ? "pre-merge-commit" : "pre-commit";
  }

  boolean runsMessageHook() {
    return this != CHANGESET;
  }

  void queuePostHook(UserHooks hooks) {
    if (this == MERGE) {
      hooks.queue("post-merge", "0");
    } else {
      hooks.queue("post-commit");
    }
  }
}
