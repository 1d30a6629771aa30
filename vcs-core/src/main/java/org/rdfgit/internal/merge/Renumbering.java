package org.rdfgit.internal.merge;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.Conflict;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Terms;

/** Settles {@code minted} conflicts by giving the terms of their side other ids. */
public final class Renumbering {
  private static final Pattern NUMBER = Pattern.compile("(?<![0-9])[0-9]+$");

  private final Indexer indexer;
  private final ThreeWayMerge merge;
  private final ConflictMarking marking;
  private final Dictionary dictionary;
  private final Scratch scratch;

  public Renumbering(Indexer indexer, ThreeWayMerge merge, ConflictMarking marking) {
    this.indexer = indexer;
    this.merge = merge;
    this.marking = marking;
    dictionary = indexer.archive().dictionary();
    scratch = indexer.archive().scratch();
  }

  public static boolean endsInNumber(String iri) {
    return NUMBER.matcher(iri).find();
  }

  /** Returns why a conflict cannot be settled so, if it cannot. */
  public static Optional<String> obstacle(
      GraphConflict conflict, ThreeWayMerge merge, Dictionary dictionary) {
    if (conflict.kind() != Conflict.Kind.MINTED
        || merge
            .scope()
            .whole()
            .base()
            .contains(IdPattern.subject(dictionary.find(conflict.resource())))) {
      return Optional.of("is not about a term that both sides minted");
    }
    return endsInNumber(Terms.iriOf(conflict.resource()))
        ? Optional.empty()
        : Optional.of("is about " + conflict.resource() + ", which does not end in a number");
  }

  /**
   * Returns a new IRI for the term of each conflict: the next one that neither the base, a side nor
   * the files use, with as many digits.
   */
  public Map<String, String> freeIds(List<GraphConflict> conflicts, MarkedTree files) {
    Dataset current = marking.halves(files).ours();
    List<QuadSource> used =
        Stream.concat(
                Stream.of(current),
                Stream.of(FileVersions.BASE, FileVersions.OURS, FileVersions.THEIRS)
                    .map(merge::configured))
            .map(Dataset::quads)
            .toList();
    Map<String, String> ids = new TreeMap<>();
    Set<String> taken = new HashSet<>();
    for (GraphConflict conflict : conflicts) {
      String old = Terms.iriOf(conflict.resource());
      String next = following(old);
      while (isUsed(next, used) || !taken.add(next)) {
        next = following(next);
      }
      ids.put(old, next);
    }
    return ids;
  }

  private static String following(String iri) {
    return NUMBER
        .matcher(iri)
        .replaceFirst(
            digits ->
                StringUtils.leftPad(
                    new BigInteger(digits.group()).add(BigInteger.ONE).toString(),
                    digits.group().length(),
                    '0'));
  }

  private boolean isUsed(String iri, List<QuadSource> datasets) {
    int id = dictionary.find(Terms.iri(iri));
    return datasets.stream().anyMatch(quads -> IdPattern.using(id).anyMatch(quads::contains));
  }

  /**
   * Brings the files to the state of another merge. What was settled or edited by hand stays so.
   *
   * @param renumbered the conflicts that the other merge no longer has
   * @param next the same merge with their terms renumbered
   */
  public MarkedTree apply(
      MarkedTree files,
      List<GraphConflict> renumbered,
      ThreeWayMerge next,
      ConflictMarking nextMarking) {
    Dataset current = marking.halves(files).ours();
    Set<GraphConflict> open = new HashSet<>(marking.open(files));
    Map<List<?>, GraphConflict> before = new HashMap<>();
    merge.conflicts().forEach(conflict -> before.put(conflict.identity(), conflict));
    renumbered.forEach(conflict -> before.remove(conflict.identity()));
    QuadSet old = merge.scope().whole().theirs().changes().added();
    QuadSet now = next.scope().whole().theirs().changes().added();
    QuadSet replaced = old.minus(now, scratch);
    Set<IdQuad> unwanted = new HashSet<>();
    List<GraphConflict> stillOpen = new ArrayList<>();
    List<GraphConflict> arisen = new ArrayList<>();
    for (GraphConflict conflict : next.conflicts()) {
      GraphConflict earlier = before.get(conflict.identity());
      if (earlier == null || open.contains(earlier)) {
        stillOpen.add(conflict);
      }
      if (earlier == null) {
        arisen.add(conflict);
      } else if (open.contains(earlier) || !keptTheirs(earlier, replaced, current)) {
        unwanted.addAll(conflict.states().all());
      }
    }
    QuadSet withheld = merge.settled(renumbered, DisputedStatements::theirs).added();
    Changeset changes =
        new Changeset(
                now.minus(old.minus(withheld, scratch), scratch)
                    .filter(quad -> !unwanted.contains(quad), scratch),
                replaced.minus(merge.scope().whole().ours().changes().added(), scratch))
            .overriddenBy(next.settled(arisen, DisputedStatements::ours), scratch);
    return nextMarking.markAgain(
        files,
        next.scope().apply(withEditsOf(current, next), changes),
        next.changes(stillOpen, DisputedStatements::ours, DisputedStatements::theirs));
  }

  /** Returns the next merge with the edits that were made to this one, so that its text is kept. */
  private Dataset withEditsOf(Dataset current, ThreeWayMerge next) {
    Tree edited = current.source().tree();
    Tree old = merge.undecided().source().tree();
    DatasetTree configured = next.trees().configured();
    Layout layout = indexer.layoutOf(configured);
    Map<String, Optional<Blob>> files = new HashMap<>();
    next.undecided()
        .source()
        .tree()
        .changesSince(old)
        .forEach(
            (path, now) -> {
              Optional<Blob> own = edited.get(path);
              if (now.isPresent()
                  && own.isPresent()
                  && layout.roleOf(configured, path) == Layout.Role.DATA) {
                files.put(
                    path,
                    Blob.same(own, old.get(path))
                        ? now
                        : layout
                            .mergeFile(configured, path, old.get(path), now.get(), own.get())
                            .or(() -> own));
              }
            });
    return indexer.pending(current, edited.with(files).with(next.trees().given()));
  }

  /** Tells whether a settled conflict kept a statement of theirs that has an old id. */
  private boolean keptTheirs(GraphConflict settled, QuadSet replaced, Dataset current) {
    return settled.states().theirs().stream()
        .filter(quad -> replaced.contains(quad) && !settled.states().ours().contains(quad))
        .anyMatch(quad -> current.quads().contains(IdPattern.exactly(quad)));
  }
}
