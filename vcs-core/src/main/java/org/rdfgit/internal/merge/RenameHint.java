package org.rdfgit.internal.merge;

import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Vocabulary;

/** Names the new term that is most like a removed one. That is too little to follow it. */
record RenameHint(MergeInput sides, MergeSide remover) {
  /** A statement that more new terms share than this tells none of them from the others. */
  private static final int MOST_SHARERS = 100;

  /**
   * Returns the one new term that has taken over most of what a resource said and of what referred
   * to it, if that is half or more, and more than its types.
   */
  Optional<String> successorOf(int resource) {
    int type = sides.dictionary().find(Vocabulary.TYPE);
    List<IdQuad> lost =
        IdPattern.using(resource)
            .flatMap(pattern -> remover.removed().find(pattern).stream().limit(MOST_SHARERS))
            .filter(quad -> !quad.hasBlank())
            .toList();
    Set<Integer> candidates = new HashSet<>();
    for (IdQuad quad : lost) {
      if (quad.p() != type || quad.s() != resource) {
        IdQuad wanted = quad.map(id -> id == resource ? IdPattern.ANY : id);
        remover.added().find(IdPattern.exactly(wanted)).stream()
            .limit(MOST_SHARERS)
            .map(now -> quad.s() == resource ? now.s() : quad.o() == resource ? now.o() : now.p())
            .filter(this::isNew)
            .forEach(candidates::add);
      }
    }
    NavigableMap<Long, List<Integer>> byShared =
        candidates.stream()
            .collect(
                Collectors.groupingBy(
                    term -> shared(lost, resource, term), TreeMap::new, Collectors.toList()));
    return Optional.ofNullable(byShared.lastEntry())
        .filter(best -> best.getValue().size() == 1 && 2 * best.getKey() >= lost.size())
        .map(best -> sides.dictionary().term(best.getValue().get(0)));
  }

  private boolean isNew(int term) {
    return !IdQuad.holdsBlank(term)
        && remover.added().contains(IdPattern.subject(term))
        && !sides.base().contains(IdPattern.subject(term));
  }

  private long shared(List<IdQuad> lost, int resource, int term) {
    return lost.stream()
        .map(quad -> quad.map(id -> id == resource ? term : id))
        .filter(remover.changes().added()::contains)
        .count();
  }
}
