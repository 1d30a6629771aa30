package org.rdfgit.internal.check;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Listener;
import org.rdfgit.RdfGitException;
import org.rdfgit.Refs;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.RefReader;

/**
 * The tag that {@code git describe --tags} names. Of the first ten tagged commits that a walk by
 * date meets, that is the one which leaves the fewest commits unreleased.
 *
 * @param uncertain whether a shallow clone hides commits that might hold a later release
 */
public record LastRelease(Optional<Tag> tag, boolean uncertain) {
  private static final int MOST_CANDIDATES = 10;

  /** A tag's short name, and its commit. */
  public record Tag(String name, RevCommit commit) {}

  private record Queued(RevCommit commit, int arrival) {
    /** JGit's int turns negative in 2038. */
    long time() {
      return Integer.toUnsignedLong(commit.getCommitTime());
    }
  }

  private static final class Candidate {
    final RevCommit commit;
    final int bit;
    int unreleased;

    Candidate(RevCommit commit, int bit, int unreleased) {
      this.commit = commit;
      this.bit = bit;
      this.unreleased = unreleased;
    }
  }

  /**
   * Finds the last release of a commit that has these parents.
   *
   * @param pending tags that are about to be made or moved
   */
  public static LastRelease before(
      CommitGraph graph, List<RevCommit> parents, Map<String, RevCommit> pending)
      throws IOException {
    RefReader refs = new RefReader(graph);
    Map<ObjectId, List<Refs.Named>> tags = new HashMap<>();
    List<Refs.Named> all = new ArrayList<>(refs.list(Constants.R_TAGS));
    all.removeIf(tag -> pending.containsKey(tag.name()));
    pending.forEach((name, commit) -> all.add(new Refs.Named(name, commit.name(), null)));
    for (Refs.Named tag : all) {
      tags.computeIfAbsent(ObjectId.fromString(tag.commit()), id -> new ArrayList<>()).add(tag);
    }

    // For each commit that was met, a bit for each candidate that is known to contain it.
    Map<RevCommit, Integer> within = new HashMap<>();
    Queue<Queued> open =
        new PriorityQueue<>(
            Comparator.comparingLong((Queued queued) -> -queued.time())
                .thenComparingInt(Queued::arrival));
    for (RevCommit parent : parents) {
      if (within.putIfAbsent(parent, 0) == null) {
        open.add(new Queued(graph.parse(parent), within.size()));
      }
    }
    List<Candidate> candidates = new ArrayList<>();
    List<RevCommit> cut = new ArrayList<>();
    for (int walked = 0; !open.isEmpty(); walked++) {
      RevCommit at = open.remove().commit();
      if (tags.containsKey(at)) {
        if (candidates.size() == MOST_CANDIDATES) {
          break;
        }
        Candidate found = new Candidate(at, 1 << candidates.size(), walked);
        candidates.add(found);
        within.merge(at, found.bit, (a, b) -> a | b);
      }
      int bits = within.getOrDefault(at, 0);
      candidates.stream().filter(tag -> (bits & tag.bit) == 0).forEach(tag -> tag.unreleased++);
      if (open.isEmpty() && best(candidates).filter(tag -> (bits & tag.bit) != 0).isPresent()) {
        break;
      }
      if (at.getParentCount() == 0 && graph.isShallowBoundary(at)) {
        cut.add(at);
      }
      for (RevCommit parent : graph.parents(at)) {
        if (!within.containsKey(parent)) {
          open.add(new Queued(parent, within.size() + 1));
        }
        within.merge(parent, bits, (a, b) -> a | b);
      }
    }

    Optional<Candidate> best = best(candidates);
    int bit = best.map(tag -> tag.bit).orElse(0);
    boolean uncertain = cut.stream().anyMatch(at -> (within.getOrDefault(at, 0) & bit) == 0);
    if (best.isEmpty()) {
      return new LastRelease(Optional.empty(), uncertain);
    }
    RevCommit commit = best.get().commit;
    String name = preferred(refs, tags.getOrDefault(commit, List.of()));
    return new LastRelease(Optional.of(new Tag(name, commit)), uncertain);
  }

  /** Returns the tag. If a shallow clone may hide a later one it warns, or fails for none. */
  public Optional<Tag> toCompareWith(Listener listener) {
    if (uncertain) {
      String name = tag.orElseThrow(LastRelease::hidden).name();
      listener.warning("this shallow clone may hide a later release than " + name);
    }
    return tag;
  }

  static RdfGitException hidden() {
    return Errors.badInput(
        "this shallow clone hides the release to compare with",
        "Fetch it: git fetch --unshallow --tags",
        "In CI, set the depth of the checkout to 0.");
  }

  private static Optional<Candidate> best(List<Candidate> candidates) {
    return candidates.stream()
        .min(
            Comparator.comparingInt((Candidate tag) -> tag.unreleased)
                .thenComparingInt(tag -> tag.bit));
  }

  /** Of one commit's tags, picks the newest that is annotated, or else the first. */
  private static String preferred(RefReader refs, List<Refs.Named> tags) throws IOException {
    Refs.Named chosen = tags.get(0);
    Instant newest = Instant.MIN;
    for (Refs.Named tag : tags) {
      if (tag.message() != null) {
        Instant made = refs.tagger(tag).map(by -> by.time().toInstant()).orElse(Instant.EPOCH);
        if (made.isAfter(newest)) {
          chosen = tag;
          newest = made;
        }
      }
    }
    return chosen.name();
  }
}
