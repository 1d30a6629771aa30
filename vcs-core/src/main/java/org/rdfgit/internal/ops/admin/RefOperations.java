package org.rdfgit.internal.ops.admin;

import java.io.IOException;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;
import org.rdfgit.ErrorCode;
import org.rdfgit.Refs;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.check.CheckRunner;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.CommitMessages;
import org.rdfgit.internal.git.Identities;
import org.rdfgit.internal.git.LocalConfig;
import org.rdfgit.internal.git.RefReader;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.Upstreams;
import org.rdfgit.internal.git.Worktrees;
import org.rdfgit.internal.git.setup.GitSetup;

/** Makes, renames and deletes branches and tags. */
public final class RefOperations {
  private static final String BRANCH_SECTION = "branch";

  private final CommitGraph graph;
  private final Repository git;
  private final RefReader reader;
  private final RefWriter refs;
  private final Identities identities;
  private final CheckRunner checks;

  public RefOperations(
      CommitGraph graph, RefWriter refs, Identities identities, CheckRunner checks) {
    this.graph = graph;
    this.refs = refs;
    this.identities = identities;
    this.checks = checks;
    git = graph.repository();
    reader = new RefReader(graph);
  }

  public void createBranch(String name, String revision, boolean force) throws IOException {
    String ref = newName(Constants.R_HEADS, name, force);
    RevCommit commit = graph.resolve(revision);
    if (git.exactRef(ref) != null) {
      Worktrees.requireNotCheckedOut(git, ref, true);
    }
    refs.put(
        ref,
        commit,
        (git.exactRef(ref) == null ? "branch: Created from " : "branch: Reset to ")
            + (revision.equals(Constants.HEAD)
                ? reader.currentBranch().orElse(revision)
                : revision));
    Upstreams.track(git, name, graph.expand(revision));
  }

  public Refs.Named deleteBranch(String name, boolean force) throws IOException {
    Ref ref = reader.existing(Constants.R_HEADS, name);
    Worktrees.requireNotCheckedOut(git, ref.getName(), true);
    Refs.Named branch = reader.named(Constants.R_HEADS, ref).orElseThrow();
    Optional<RevCommit> head = graph.head();
    if (!force
        && (head.isEmpty() || !graph.isAncestor(graph.resolve(branch.commit()), head.get()))) {
      throw Errors.of(
          ErrorCode.BRANCH_NOT_MERGED,
          "the branch '" + name + "' has commits that HEAD lacks",
          "To delete it all the same, force it.");
    }
    refs.delete(ref);
    LocalConfig.edit(git, config -> config.unsetSection(BRANCH_SECTION, name));
    return branch;
  }

  public void renameBranch(String name, String newName) throws IOException {
    String target = refs.freeName(Constants.R_HEADS, newName);
    if (graph.head().isEmpty() && reader.currentBranch().equals(Optional.of(name))) {
      refs.attachHead(target, "branch: renamed");
      return;
    }
    String source = reader.existing(Constants.R_HEADS, name).getName();
    Worktrees.requireNotCheckedOut(git, source, false);
    refs.renameBranch(name, newName);
  }

  public void createTag(String name, String revision, @Nullable String message, boolean force)
      throws IOException {
    String ref = newName(Constants.R_TAGS, name, force);
    RevCommit commit = graph.resolve(revision);
    if (message == null && GitSetup.of(git).config().flag("tag.gpgSign")) {
      throw Errors.of(
          ErrorCode.EMPTY_MESSAGE,
          "tag.gpgSign asks for a signed tag, which needs a message",
          "Give one.");
    }
    checks.require(commit);
    if (message == null) {
      refs.put(ref, commit, "tag");
    } else if (identities.committer().isEmpty()) {
      throw Identities.unknown();
    } else {
      refs.tag(name, commit, CommitMessages.clean(message));
    }
  }

  public Refs.Named deleteTag(String name) throws IOException {
    Ref ref = reader.existing(Constants.R_TAGS, name);
    Refs.Named tag =
        reader
            .named(Constants.R_TAGS, ref)
            .orElse(new Refs.Named(name, ObjectId.toString(ref.getObjectId()), null));
    refs.delete(ref);
    return tag;
  }

  private String newName(String folder, String name, boolean force) throws IOException {
    return force ? refs.validName(folder, name) : refs.freeName(folder, name);
  }
}
