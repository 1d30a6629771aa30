package org.rdfgit.internal.git;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.BranchTrackingStatus;
import org.eclipse.jgit.lib.CheckoutEntry;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevTag;
import org.rdfgit.Refs;
import org.rdfgit.Signature;
import org.rdfgit.internal.base.Errors;

/** Lists the branches and tags that name commits. */
public final class RefReader {
  private final CommitGraph graph;
  private final Repository git;

  public RefReader(CommitGraph graph) {
    git = graph.repository();
    this.graph = graph;
  }

  /** See {@link Refs#currentBranch}. */
  public Optional<String> currentBranch() throws IOException {
    return Optional.ofNullable(git.getFullBranch())
        .filter(name -> name.startsWith(Constants.R_HEADS))
        .map(Repository::shortenRefName);
  }

  /** See {@link Refs#previous}. */
  public Optional<String> previous() throws IOException {
    return Stream.ofNullable(git.getRefDatabase().getReflogReader(Constants.HEAD))
        .flatMap(log -> Uncheck.get(log::getReverseEntries).stream())
        .flatMap(entry -> Stream.ofNullable(entry.parseCheckout()))
        .map(CheckoutEntry::getFromBranch)
        .findFirst();
  }

  /** See {@link Refs#upstream}. */
  public Optional<Refs.Upstream> upstream(String branch) throws IOException {
    return Optional.ofNullable(BranchTrackingStatus.of(git, branch))
        .map(
            status ->
                new Refs.Upstream(
                    Repository.shortenRefName(status.getRemoteTrackingBranch()),
                    status.getAheadCount(),
                    status.getBehindCount()));
  }

  /** Returns the refs in a folder such as {@code refs/tags/}, by name. */
  public List<Refs.Named> list(String folder) throws IOException {
    return git.getRefDatabase().getRefsByPrefix(folder).stream()
        .filter(ref -> !ref.isSymbolic())
        .flatMap(ref -> named(folder, ref).stream())
        .sorted(Comparator.comparing(Refs.Named::name))
        .toList();
  }

  /** Describes a ref, unless it leads to something other than a commit. */
  public Optional<Refs.Named> named(String folder, Ref ref) {
    return graph
        .commitOf(ref)
        .map(
            commit ->
                new Refs.Named(
                    ref.getName().substring(folder.length()),
                    commit.name(),
                    commit.equals(ref.getObjectId()) ? null : annotation(ref).getFullMessage()));
  }

  /** Returns who made a tag, if it is annotated. */
  public Optional<Signature> tagger(Refs.Named tag) throws IOException {
    return Optional.ofNullable(git.exactRef(Constants.R_TAGS + tag.name()))
        .filter(unused -> tag.message() != null)
        .map(ref -> annotation(ref).getTaggerIdent())
        .map(Signatures::fromGit);
  }

  private RevTag annotation(Ref ref) {
    return Uncheck.get(() -> RevTag.parse(graph.reader().open(ref.getObjectId()).getBytes()));
  }

  /** Returns a branch or tag, or refuses a name that there is none of. */
  public Ref existing(String folder, String name) throws IOException {
    Ref ref = Repository.isValidRefName(folder + name) ? git.exactRef(folder + name) : null;
    if (ref == null) {
      throw Errors.badInput("there is no " + RefWriter.kindOf(folder) + " named '" + name + "'");
    }
    return ref;
  }
}
