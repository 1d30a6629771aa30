package org.rdfgit;

import org.rdfgit.RdfGitException.Kind;

/**
 * What went wrong. A later release may give a code of its own to a failure that has a general one.
 */
public enum ErrorCode {
  /** The answer is no, for a reason that has no code of its own. */
  REFUSED(Kind.REFUSED),
  /** No change is staged. */
  NOTHING_TO_COMMIT(Kind.REFUSED),
  /** An update changes no statement. */
  NO_EFFECT(Kind.REFUSED),
  /** The checks of the dataset fail. The first hints are their findings. */
  CHECKS_FAILED(Kind.REFUSED),
  /** The dataset has checks that an import on Spark cannot run: any but {@code maxRemoved}. */
  CHECKS_CANNOT_RUN(Kind.REFUSED),
  /** One of the user's Git hooks refused. */
  HOOK_REFUSED(Kind.REFUSED),
  /** A query or an update took too long. */
  TIME_LIMIT(Kind.REFUSED),
  /** The branch is no longer at the commit that the caller expected. */
  BRANCH_MOVED(Kind.REFUSED),
  /** A merge, revert or cherry-pick has to be ended first. */
  OPERATION_IN_PROGRESS(Kind.REFUSED),
  /** Conflicts have to be settled first. */
  UNMERGED_PATHS(Kind.REFUSED),
  /** Staged changes would enter another commit. */
  STAGED_CHANGES(Kind.REFUSED),
  /** Undoing a merge would overwrite edits that are not staged. */
  UNSTAGED_CHANGES(Kind.REFUSED),
  /** Settling a conflict would overwrite edits that are not staged. */
  UNSTAGED_CONFLICT_EDITS(Kind.REFUSED),
  /** A branch has commits that HEAD lacks. */
  BRANCH_NOT_MERGED(Kind.REFUSED),
  /** The branches have diverged. */
  NOT_FAST_FORWARD(Kind.REFUSED),
  /** There is nothing to settle. */
  NO_OPEN_CONFLICT(Kind.REFUSED),
  /** A file with conflicts does not fit in memory. */
  TOO_LARGE_TO_MARK(Kind.REFUSED),
  /** An argument or a file is wrong, in a way that has no code of its own. */
  BAD_INPUT(Kind.BAD_INPUT),
  /** The folder is in no Git repository. */
  NOT_A_REPOSITORY(Kind.BAD_INPUT),
  /** There is no working tree. */
  BARE_REPOSITORY(Kind.BAD_INPUT),
  /** The branch has no commit yet. */
  NO_COMMITS(Kind.BAD_INPUT),
  /** A revision names no commit. */
  UNKNOWN_REVISION(Kind.BAD_INPUT),
  /** There is no such branch to switch to. */
  UNKNOWN_BRANCH(Kind.BAD_INPUT),
  /** There is no remote of that name. */
  UNKNOWN_REMOTE(Kind.BAD_INPUT),
  /** No open conflict has that number. */
  UNKNOWN_CONFLICT(Kind.BAD_INPUT),
  /** A patch deletes by a label that the dataset does not have. */
  UNKNOWN_BLANK_NODE(Kind.BAD_INPUT),
  /** A commit or a tag has no message. */
  EMPTY_MESSAGE(Kind.BAD_INPUT),
  /** Git is set to ignore the path. */
  IGNORED_PATH(Kind.BAD_INPUT),
  /** A file still has conflict markers. */
  CONFLICT_MARKERS(Kind.BAD_INPUT),
  /** What has stopped is a merge. */
  NO_STEP_TO_SKIP(Kind.BAD_INPUT),
  /** Two histories share no commit. */
  UNRELATED_HISTORIES(Kind.BAD_INPUT),
  /** A remote has that name already. */
  REMOTE_EXISTS(Kind.BAD_INPUT),
  /** No repository can be read at a URL. */
  REMOTE_NOT_FOUND(Kind.BAD_INPUT),
  /** The branch follows no branch of the remote. */
  NO_UPSTREAM(Kind.BAD_INPUT),
  /** A folder to import holds no dump. */
  NO_DUMP_IN_FOLDER(Kind.BAD_INPUT),
  /** A file to import into one graph names another. */
  OTHER_GRAPH(Kind.BAD_INPUT),
  /** The import that stopped cannot go on. */
  CANNOT_RESUME(Kind.BAD_INPUT),
  /** The syntax cannot hold named graphs. */
  GRAPH_NAMES_LOST(Kind.BAD_INPUT),
  /** The syntax cannot hold one of the statements. */
  NOT_EXPRESSIBLE(Kind.BAD_INPUT),
  /** SPARQL Update cannot name a graph by a blank node. */
  BLANK_GRAPH_NAME(Kind.BAD_INPUT),
  /** The SPARQL is too long or too deep for the parser. */
  QUERY_TOO_LARGE(Kind.BAD_INPUT),
  /** A {@code SERVICE} or {@code LOAD} is not allowed. */
  NETWORK_NOT_ALLOWED(Kind.BAD_INPUT),
  /** The repository cannot be used, for a reason that has no code of its own. */
  REPOSITORY(Kind.REPOSITORY),
  /**
   * Git is set up in a way that rdfgit cannot follow, or cannot without an installed {@code git}.
   */
  UNSUPPORTED_SETUP(Kind.REPOSITORY),
  /** Git's {@code safe.*} settings do not allow the repository. */
  UNSAFE_REPOSITORY(Kind.REPOSITORY),
  /** The installed {@code git} failed at a step that was left to it. */
  GIT_FAILED(Kind.REPOSITORY),
  /** Spark is not installed, or its job failed for a reason outside the data. */
  SPARK_FAILED(Kind.REPOSITORY),
  /** {@link RdfGit#verify} found damage. */
  ARCHIVE_DAMAGED(Kind.REPOSITORY);

  final Kind kind;

  ErrorCode(Kind kind) {
    this.kind = kind;
  }
}
