package org.rdfgit.internal.git;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.jspecify.annotations.Nullable;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitSetup;

/**
 * Reads the names of gitrevisions(7). The forms that are not read here are left to the installed
 * {@code git}.
 */
final class RevisionParser {
  private static final Pattern PLAIN =
      Pattern.compile("((?:[^~^:{}]|(?<=@)\\{[^{}]*})+?)((?:\\^\\{(?:commit)?}|[~^][0-9]{0,9})*+)");
  private static final Pattern STEP = Pattern.compile("\\^\\{\\w*}|([~^])([0-9]*)");
  private static final Pattern PREVIOUS = Pattern.compile("@\\{-([1-9][0-9]{0,8})}");
  private static final Pattern UPSTREAM = Pattern.compile("(?i)(.*)@\\{(?:u|upstream)}");
  private static final Pattern LOGGED = Pattern.compile("([^{}]*)@\\{([0-9]{1,8})}");
  private static final Pattern OF_A_WORKTREE =
      Pattern.compile("(?:main-worktree|worktrees|refs/(?:worktree|bisect|rewritten))/.*");

  private final Repository git;
  private final RevWalk commits;

  RevisionParser(Repository git, RevWalk commits) {
    this.git = git;
    this.commits = commits;
  }

  /**
   * Returns the branch that {@code @{-1}} or {@code @{upstream}} stands for, and any other name as
   * it is.
   */
  String expand(String name) throws IOException {
    if (!name.contains("@")) {
      return name;
    }
    Matcher previous = PREVIOUS.matcher(name);
    Matcher upstream = UPSTREAM.matcher(name);
    if (previous.matches()) {
      return new Reflog(git)
          .previous(Integer.parseInt(previous.group(1)))
          .orElseThrow(() -> Errors.badInput("there is no previous branch for '" + name + "'"));
    }
    if (!upstream.matches()) {
      return name.equals("@") ? Constants.HEAD : name;
    }
    String branch =
        upstream.group(1).matches("|@|HEAD") ? git.getBranch() : expand(upstream.group(1));
    String ref =
        Upstreams.of(git, branch)
            .orElseThrow(() -> Errors.badInput("'" + branch + "' follows no branch"));
    Ref meant = git.findRef(Repository.shortenRefName(ref));
    return meant != null && meant.getName().equals(ref) ? Repository.shortenRefName(ref) : ref;
  }

  /** Returns the object that a revision names, if it names one. */
  @Nullable ObjectId resolve(String revision) throws IOException {
    Matcher parts = PLAIN.matcher(revision);
    if (revision.length() > 1000 || !parts.matches()) {
      return askGit(revision);
    }
    ObjectId id = resolveName(expand(parts.group(1)));
    for (Matcher step = STEP.matcher(parts.group(2)); id != null && step.find(); ) {
      RevCommit commit = commits.parseCommit(id);
      int number =
          step.group(1) == null ? 0 : step.group(2).isEmpty() ? 1 : Integer.parseInt(step.group(2));
      id =
          "~".equals(step.group(1))
              ? ancestor(commit, number)
              : number == 0
                  ? commit
                  : number <= commit.getParentCount() ? commit.getParent(number - 1) : null;
    }
    return id;
  }

  private @Nullable ObjectId ancestor(RevCommit commit, int generations) throws IOException {
    RevCommit at = commit;
    for (int left = generations; left > 0; left--) {
      if (at.getParentCount() == 0) {
        return null;
      }
      at = commits.parseCommit(at.getParent(0));
    }
    return at;
  }

  private @Nullable ObjectId resolveName(String name) throws IOException {
    Matcher logged = LOGGED.matcher(name);
    if (logged.matches()) {
      if (!logged.group(1).isEmpty()
          && !Repository.isValidRefName(Constants.R_REFS + logged.group(1))) {
        return null;
      }
      Ref ref = git.findRef(logged.group(1).isEmpty() ? git.getFullBranch() : logged.group(1));
      List<Reflog.Entry> entries =
          ref == null
              ? List.of()
              : new Reflog(git).read(ObjectId.isId(ref.getName()) ? Constants.HEAD : ref.getName());
      int back = Integer.parseInt(logged.group(2));
      return back < entries.size() ? entries.get(back).id() : null;
    }
    if (name.contains("@{") || OF_A_WORKTREE.matcher(name).matches()) {
      return askGit(name);
    }
    List<ObjectId> beside =
        name.matches("[A-Z_]+_(HEAD|AUTOSTASH)") ? new RootRefs(git).read(name) : List.of();
    return beside.isEmpty() ? CommitGraph.resolveStable(git, name) : beside.get(0);
  }

  private @Nullable ObjectId askGit(String revision) throws IOException {
    GitSetup setup = GitSetup.of(git);
    if (revision.isEmpty()
        || revision.length() > 1000
        || revision.indexOf('\0') >= 0
        || revision.startsWith("^")) {
      return null;
    }
    if (!setup.hasGit()) {
      throw Errors.of(
          ErrorCode.UNKNOWN_REVISION,
          "the revision '" + revision + "' needs an installed git, and there is none on the PATH",
          "Give its id.");
    }
    String id =
        setup
            .require(revision)
            .attempt("rev-parse", "-q", "--verify", "--end-of-options", revision)
            .line();
    return ObjectId.isId(id) ? ObjectId.fromString(id) : null;
  }
}
