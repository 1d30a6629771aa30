package org.rdfgit.internal.transaction;

import org.rdfgit.internal.git.UserHooks;

/** What makes a commit. That decides which of the user's Git hooks are run, as it does in Git. */
public enum CommitKind {
  /** A commit of the index. */
  COMMIT,
  MERGE,
  /** A revert, a cherry-pick or a step of a rebase, whose message a hook may prepare. */
  PICK,
  /** An import or an update, which Git has no command for. Only {@code post-commit} is told. */
  CHANGESET;

  String indexHook() {
    return this == MERGE ? "pre-merge-commit" : "pre-commit";
  }

  /** Tells whether hooks may refuse the index and the message. */
  boolean runsCommitHooks() {
    return this == COMMIT || this == MERGE;
  }

  void queuePostHook(UserHooks hooks) {
    if (this == MERGE) {
      hooks.queue("post-merge", "0");
    } else {
      hooks.queue("post-commit");
    }
  }
}
