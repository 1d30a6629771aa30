package org.rdfgit.internal.ops.admin;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.TagBuilder;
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
import org.rdfgit.internal.git.ObjectBatch;
import org.rdfgit.internal.git.RefReader;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.Signatures;
import org.rdfgit.internal.git.Upstreams;
import org.rdfgit.internal.git.Worktrees;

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
    refs.put(ref, commit, "branch: Created from " + revision);
    Upstreams.track(git, name, revision);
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
    refs.rename(source, target);
    LocalConfig.edit(
        git,
        config -> {
          for (String key : config.getNames(BRANCH_SECTION, name)) {
            config.setStringList(
                BRANCH_SECTION,
                newName,
                key,
                List.of(config.getStringList(BRANCH_SECTION, name, key)));
          }
          config.unsetSection(BRANCH_SECTION, name);
        });
  }

  public void createTag(String name, String revision, @Nullable String message, boolean force)
      throws IOException {
    String ref = newName(Constants.R_TAGS, name, force);
    RevCommit commit = graph.resolve(revision);
    checks.require(commit);
    refs.put(ref, message == null ? commit : annotate(name, commit, message), "tag");
  }

  private ObjectId annotate(String name, RevCommit commit, String message) throws IOException {
    TagBuilder tag = new TagBuilder();
    tag.setTag(name);
    tag.setObjectId(commit);
    tag.setMessage(CommitMessages.clean(message));
    tag.setTagger(Signatures.toGit(identities.committer().orElseThrow(Identities::unknown)));
    try (ObjectBatch objects = new ObjectBatch(git, false)) {
      ObjectId id = objects.inserter().insert(tag);
      objects.flush();
      return id;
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
