package org.rdfgit.internal.merge;

import static java.util.Objects.requireNonNull;
import static org.rdfgit.internal.merge.FileVersions.BASE;
import static org.rdfgit.internal.merge.FileVersions.OURS;
import static org.rdfgit.internal.merge.FileVersions.THEIRS;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;

/**
 * A term that both sides added has one block in a merged file, with the comments of both. When one
 * side's statements win, this puts that side's block in its place.
 */
record MintedBlocks(MergeWriter writer, Dictionary dictionary, Scratch scratch) {
  /** Returns a state of the merge with the blocks of the sides that a decision favours. */
  Dataset takeWinners(Dataset state, List<FileStatements> files, Changeset decided) {
    Map<String, Changeset> cleared = new TreeMap<>();
    Map<Integer, Map<String, Changeset>> winners =
        Map.of(OURS, new TreeMap<>(), THEIRS, new TreeMap<>());
    for (FileStatements file : files) {
      Set<Integer> terms = mintedByBoth(file, decided.removed());
      if (terms.isEmpty()) {
        continue;
      }
      Map<Integer, Map<Integer, Set<IdQuad>>> said =
          Map.of(
              OURS,
              descriptions(file.added(OURS), terms),
              THEIRS,
              descriptions(file.added(THEIRS), terms));
      Set<IdQuad> all = new HashSet<>();
      for (int side : List.of(OURS, THEIRS)) {
        Set<IdQuad> kept = new HashSet<>();
        for (int term : terms) {
          Set<IdQuad> own = requireNonNull(requireNonNull(said.get(side)).get(term));
          Set<IdQuad> other =
              requireNonNull(requireNonNull(said.get(FileVersions.other(side))).get(term));
          if (own.stream().noneMatch(decided.removed()::contains)
              && other.stream()
                  .allMatch(quad -> own.contains(quad) || decided.removed().contains(quad))) {
            kept.addAll(own);
            all.addAll(other);
          }
        }
        all.addAll(kept);
        requireNonNull(winners.get(side)).put(file.path(), Changeset.keeping(kept, kept, scratch));
      }
      cleared.put(file.path(), Changeset.keeping(Set.of(), all, scratch));
    }
    return cleared.isEmpty() ? state : replace(state, cleared, winners);
  }

  private Dataset replace(
      Dataset state, Map<String, Changeset> cleared, Map<Integer, Map<String, Changeset>> winners) {
    try {
      Dataset edited = writer.applyToFiles(state, cleared);
      for (int side : List.of(OURS, THEIRS)) {
        edited = writer.from(side).applyToFiles(edited, requireNonNull(winners.get(side)));
      }
      return edited;
    } catch (RdfGitException e) {
      // A syntax may be unable to do without the term for a moment. The statements are still
      // edited.
      if (e.kind() != RdfGitException.Kind.BAD_INPUT) {
        throw e;
      }
      return state;
    }
  }

  private static Set<Integer> mintedByBoth(FileStatements file, QuadSet losing) {
    return losing.cursor().stream()
        .map(IdQuad::s)
        .filter(term -> !IdQuad.holdsBlank(term) && file.at(BASE).startingWith(term).next() == null)
        .filter(
            term ->
                Stream.of(OURS, THEIRS)
                    .allMatch(side -> file.added(side).startingWith(term).next() != null))
        .collect(Collectors.toSet());
  }

  /** Returns the statements about each of some terms, with the structures that belong to it. */
  private Map<Integer, Set<IdQuad>> descriptions(QuadSet added, Set<Integer> terms) {
    Map<Integer, Set<IdQuad>> found = new HashMap<>();
    terms.forEach(term -> found.put(term, new HashSet<>(added.startingWith(term).toList())));
    StructureFinder.structuresOf(
            added.cursor().filter(IdQuad::hasBlank).map(dictionary::decode), scratch)
        .forEach(
            structure -> {
              Set<IdQuad> own =
                  found.get(dictionary.find(StructureAnchor.of(structure).resource()));
              if (own != null) {
                structure.stream().map(dictionary::find).forEach(own::add);
              }
            });
    return found;
  }
}
