package org.rdfgit.internal.repo;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.BranchTrackingStatus;
import org.eclipse.jgit.lib.CheckoutEntry;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.TagBuilder;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevTag;
import org.jspecify.annotations.Nullable;
import org.rdfgit.ErrorCode;
import org.rdfgit.Refs;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.CommitMessages;
import org.rdfgit.internal.git.LocalConfig;
import org.rdfgit.internal.git.ObjectBatch;
import org.rdfgit.internal.git.Signatures;
import org.rdfgit.internal.git.Upstreams;
import org.rdfgit.internal.git.Worktrees;

/** Branches and tags. */
final class GitRefs implements Refs {
  private static final String BRANCH_SECTION = "branch";

  private final Session session;
  private final Repository git;

  GitRefs(Session session) {
    this.session = session;
    git = session.git();
  }

  @Override
  public Optional<String> currentBranch() {
    return session.read(
        () ->
            Optional.ofNullable(git.getFullBranch())
                .filter(name -> name.startsWith(Constants.R_HEADS))
                .map(name -> name.substring(Constants.R_HEADS.length())));
  }

  @Override
  public Optional<String> previous() {
    return session.read(
        () ->
            Stream.ofNullable(git.getRefDatabase().getReflogReader(Constants.HEAD))
                .flatMap(log -> Uncheck.get(log::getReverseEntries).stream())
                .flatMap(entry -> Stream.ofNullable(entry.parseCheckout()))
                .map(CheckoutEntry::getFromBranch)
                .findFirst());
  }

  @Override
  public Optional<Upstream> upstream(String branch) {
    return session.read(
        () ->
            Optional.ofNullable(BranchTrackingStatus.of(git, branch))
                .map(
                    status ->
                        new Upstream(
                            Repository.shortenRefName(status.getRemoteTrackingBranch()),
                            status.getAheadCount(),
                            status.getBehindCount())));
  }

  @Override
  public List<Named> branches() {
    return list(Constants.R_HEADS);
  }

  @Override
  public List<Named> remoteBranches() {
    return list(Constants.R_REMOTES);
  }

  @Override
  public List<Named> tags() {
    return list(Constants.R_TAGS);
  }

  private List<Named> list(String folder) {
    return session.read(
        () ->
            git.getRefDatabase().getRefsByPrefix(folder).stream()
                .filter(ref -> !ref.isSymbolic())
                .flatMap(ref -> named(folder, ref).stream())
                .sorted(Comparator.comparing(Named::name))
                .toList());
  }

  private Optional<Named> named(String folder, Ref ref) {
    return session
        .graph()
        .commitOf(ref)
        .map(
            commit -> {
              String message =
                  commit.equals(ref.getObjectId())
                      ? null
                      : Uncheck.get(
                              () ->
                                  RevTag.parse(
                                      session.graph().reader().open(ref.getObjectId()).getBytes()))
                          .getFullMessage();
              return new Named(ref.getName().substring(folder.length()), commit.name(), message);
            });
  }

  @Override
  public void createBranch(String name, String revision, boolean force) {
    session.change(
        () -> {
          String ref = newName(Constants.R_HEADS, name, force);
          RevCommit commit = session.graph().resolve(revision);
          if (git.exactRef(ref) != null) {
            Worktrees.requireNotCheckedOut(git, ref, true);
          }
          session.refs().move(ref, idOf(ref), commit, "branch: Created from " + revision);
          Upstreams.track(git, name, revision);
        });
  }

  @Override
  public Named deleteBranch(String name, boolean force) {
    return session.write(
        () -> {
          Ref ref = existing(Constants.R_HEADS, name);
          Worktrees.requireNotCheckedOut(git, ref.getName(), true);
          Named branch = named(Constants.R_HEADS, ref).orElseThrow();
          CommitGraph graph = session.graph();
          Optional<RevCommit> head = graph.head();
          if (!force
              && (head.isEmpty()
                  || !graph.isAncestor(graph.resolve(branch.commit()), head.get()))) {
            throw Errors.of(
                ErrorCode.BRANCH_NOT_MERGED,
                "the branch '" + name + "' has commits that HEAD lacks",
                "To delete it all the same, force it.");
          }
          session.refs().delete(ref);
          LocalConfig.edit(git, config -> config.unsetSection(BRANCH_SECTION, name));
          return branch;
        });
  }

  @Override
  public void renameBranch(String name, String newName) {
    session.change(
        () -> {
          String target = session.refs().freeName(Constants.R_HEADS, newName);
          if (session.graph().head().isEmpty() && currentBranch().equals(Optional.of(name))) {
            session.refs().attachHead(target, "branch: renamed");
            return;
          }
          String source = existing(Constants.R_HEADS, name).getName();
          Worktrees.requireNotCheckedOut(git, source, false);
          session.refs().rename(source, target);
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
        });
  }

  @Override
  public void createTag(String name, String revision, @Nullable String message, boolean force) {
    session.change(
        () -> {
          String ref = newName(Constants.R_TAGS, name, force);
          RevCommit commit = session.graph().resolve(revision);
          new Gate(session).require(commit);
          session
              .refs()
              .move(
                  ref,
                  idOf(ref),
                  message == null ? commit : annotate(name, commit, message),
                  "tag");
        });
  }

  private ObjectId annotate(String name, RevCommit commit, String message) throws IOException {
    TagBuilder tag = new TagBuilder();
    tag.setTag(name);
    tag.setObjectId(commit);
    tag.setMessage(CommitMessages.clean(message));
    tag.setTagger(Signatures.toGit(session.people().committer().orElseThrow(People::unknown)));
    try (ObjectBatch objects = new ObjectBatch(git, false)) {
      ObjectId id = objects.inserter().insert(tag);
      objects.flush();
      return id;
    }
  }

  @Override
  public Named deleteTag(String name) {
    return session.write(
        () -> {
          Ref ref = existing(Constants.R_TAGS, name);
          Named tag =
              named(Constants.R_TAGS, ref)
                  .orElse(new Named(name, ObjectId.toString(ref.getObjectId()), null));
          session.refs().delete(ref);
          return tag;
        });
  }

  private String newName(String folder, String name, boolean force) throws IOException {
    return force ? session.refs().validName(folder, name) : session.refs().freeName(folder, name);
  }

  private @Nullable ObjectId idOf(String name) throws IOException {
    Ref ref = git.exactRef(name);
    return ref == null ? null : ref.getObjectId();
  }

  private Ref existing(String folder, String name) throws IOException {
    Ref ref = Repository.isValidRefName(folder + name) ? git.exactRef(folder + name) : null;
    if (ref == null) {
      throw Errors.badInput(
          "there is no "
              + (folder.equals(Constants.R_TAGS) ? "tag" : "branch")
              + " named '"
              + name
              + "'");
    }
    return ref;
  }
}
