package org.rdfgit.internal.git;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.errors.AmbiguousObjectException;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevSort;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.filter.RevFilter;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Commit;
import org.rdfgit.ErrorCode;
import org.rdfgit.Listener;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;

/** Finds commits by the names that users give them. */
public final class CommitGraph {
  private static final Pattern POSITION = Pattern.compile("[0-9]{1,6}");

  private static final String LISTED = "The log lists the commits, branches and tags.";

  private final Repository git;
  private final RevWalk commits;
  private final Listener listener;

  public CommitGraph(Repository git, ObjectReader reader, Listener listener) {
    this.git = git;
    this.listener = listener;
    commits = new RevWalk(reader);
    commits.setRetainBody(false);
  }

  public Repository repository() {
    return git;
  }

  public ObjectReader reader() {
    return commits.getObjectReader();
  }

  public RevCommit parse(AnyObjectId id) {
    return Uncheck.get(() -> commits.parseCommit(id));
  }

  public Optional<RevCommit> head() {
    return Uncheck.get(() -> Optional.ofNullable(resolveStable(git, Constants.HEAD)))
        .map(this::parse);
  }

  /**
   * Resolves a name until two readings agree. JGit reads the packed refs before a ref's own file,
   * so it gives an old value, or none, if Git packs that file in between.
   */
  static @Nullable ObjectId resolveStable(Repository git, String name) throws IOException {
    if (ObjectId.isId(name)) {
      // JGit would look for a ref of that name first; Git does not.
      return ObjectId.fromString(name);
    }
    IOSupplier<Optional<ObjectId>> reading = () -> Optional.ofNullable(git.resolve(name));
    Optional<ObjectId> last = RetryingObjectReader.retryIfMissing(reading);
    Optional<ObjectId> next = RetryingObjectReader.retryIfMissing(reading);
    while (!next.equals(last)) {
      last = next;
      next = RetryingObjectReader.retryIfMissing(reading);
    }
    return last.orElse(null);
  }

  public Tree tree(Optional<RevCommit> commit) {
    return Tree.of(reader(), commit.orElse(null));
  }

  public Optional<RevCommit> firstParent(RevCommit commit) {
    return commit.getParentCount() == 0
        ? Optional.empty()
        : Optional.of(parse(commit.getParent(0)));
  }

  public List<RevCommit> parents(RevCommit commit) {
    return Stream.of(commit.getParents()).map(this::parse).toList();
  }

  /** Tells whether a shallow clone hides a commit's parents. */
  public boolean isShallowBoundary(RevCommit commit) {
    return Uncheck.get(
        () ->
            reader().getShallowCommits().contains(commit)
                && RevCommit.parse(reader().open(commit).getBytes()).getParentCount() > 0);
  }

  /** Returns a commit's first-parent line, oldest first. */
  public List<RevCommit> line(RevCommit tip) {
    List<RevCommit> line = new ArrayList<>();
    for (Optional<RevCommit> at = Optional.of(tip); at.isPresent(); at = firstParent(at.get())) {
      line.add(at.get());
    }
    Collections.reverse(line);
    return line;
  }

  /** Resolves a revision for a command that only reads, where a short number is a position. */
  public RevCommit resolveOrPosition(String revision) {
    if (!POSITION.matcher(revision).matches()) {
      return resolve(revision);
    }
    if (Uncheck.get(() -> git.findRef(revision) != null)) {
      listener.warning("'" + revision + "' is taken as the ref of that name, not as a position");
      return resolve(revision);
    }
    List<RevCommit> line = line(resolve(Constants.HEAD));
    int position = Integer.parseInt(revision);
    if (position >= line.size()) {
      throw Errors.badInput(
          "there is no position " + position + ": this branch has 0 to " + (line.size() - 1));
    }
    return line.get(position);
  }

  /** Resolves a revision as Git does. */
  public RevCommit resolve(String revision) {
    boolean atHead = revision.equals("@") || revision.startsWith("@~") || revision.startsWith("@^");
    String name = atHead ? Constants.HEAD + revision.substring(1) : revision;
    try {
      ObjectId id = resolveStable(git, name);
      if (id == null) {
        throw unknown(name);
      }
      return commits.parseCommit(id);
    } catch (AmbiguousObjectException e) {
      throw Errors.badInput("the id '" + revision + "' is ambiguous", "Give more of its digits.");
    } catch (IncorrectObjectTypeException e) {
      throw Errors.badInput("'" + revision + "' is not a commit");
    } catch (MissingObjectException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw Errors.causedBy(e, unknown(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private RdfGitException unknown(String revision) {
    if (revision.startsWith(Constants.HEAD) && head().isEmpty()) {
      return Errors.of(
          ErrorCode.NO_COMMITS,
          "this branch has no commits yet",
          "Make one by a commit or an import.");
    }
    String reason = "unknown revision '" + revision + "'";
    return POSITION.matcher(revision).matches()
        ? Errors.of(
            ErrorCode.UNKNOWN_REVISION,
            reason,
            "Positions work only in commands that read; give an id or a tag.",
            LISTED)
        : Errors.of(ErrorCode.UNKNOWN_REVISION, reason, LISTED);
  }

  public Commit describe(AnyObjectId id) {
    RevCommit commit =
        RevCommit.parse(
            Uncheck.get(() -> reader().open(id, Constants.OBJ_COMMIT).getCachedBytes()));
    return new Commit(
        id.name(),
        Stream.of(parse(id).getParents()).map(RevCommit::name).toList(),
        Signatures.fromGit(commit.getAuthorIdent()),
        Signatures.fromGit(commit.getCommitterIdent()),
        commit.getFullMessage());
  }

  /** Returns the best common ancestors of two commits. */
  public List<RevCommit> mergeBases(RevCommit a, RevCommit b) throws IOException {
    try (RevWalk walk = new RevWalk(reader())) {
      walk.setRevFilter(RevFilter.MERGE_BASE);
      walk.markStart(walk.parseCommit(a));
      walk.markStart(walk.parseCommit(b));
      List<RevCommit> bases = new ArrayList<>();
      walk.forEach(base -> bases.add(parse(base)));
      return bases;
    }
  }

  public boolean isAncestor(RevCommit ancestor, RevCommit descendant) throws IOException {
    return mergeBases(ancestor, descendant).contains(ancestor);
  }

  /** Returns the commit that a ref leads to, unless it names something else. */
  public Optional<RevCommit> commitOf(Ref ref) {
    return Optional.ofNullable(ref.getObjectId())
        .map(id -> Uncheck.get(() -> commits.peel(commits.parseAny(id))))
        .filter(RevCommit.class::isInstance)
        .map(RevCommit.class::cast);
  }

  /** Returns every commit that HEAD or any ref reaches, children before their parents. */
  public List<RevCommit> reachable() throws IOException {
    try (RevWalk walk = new RevWalk(reader())) {
      walk.setRetainBody(false);
      walk.sort(RevSort.TOPO);
      for (RevCommit tip :
          Stream.concat(
                  head().stream(),
                  git.getRefDatabase().getRefs().stream().flatMap(ref -> commitOf(ref).stream()))
              .toList()) {
        walk.markStart(walk.parseCommit(tip));
      }
      return Cursor.over(walk).map(this::parse).toList();
    }
  }

  /** Orders the wanted commits as one first-parent line after the other, each oldest first. */
  public List<RevCommit> inLines(List<RevCommit> newestFirst, Predicate<RevCommit> wanted) {
    Set<RevCommit> order = new LinkedHashSet<>();
    for (RevCommit tip : newestFirst) {
      Deque<RevCommit> line = new ArrayDeque<>();
      for (Optional<RevCommit> at = Optional.of(tip);
          at.isPresent() && wanted.test(at.get()) && !order.contains(at.get());
          at = firstParent(at.get())) {
        line.addFirst(at.get());
      }
      order.addAll(line);
    }
    return List.copyOf(order);
  }

  /** Returns the commits of HEAD and then of every branch and tag. */
  public List<RevCommit> tips() throws IOException {
    List<Ref> refs =
        git.getRefDatabase()
            .getRefsByPrefix(Constants.R_HEADS, Constants.R_TAGS, Constants.R_REMOTES);
    return Stream.concat(head().stream(), refs.stream().flatMap(ref -> commitOf(ref).stream()))
        .distinct()
        .toList();
  }
}
