package org.rdfgit.internal.merge;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;

/** Follows a file that one side renamed and the other changed. */
final class FileRenames {
  private static final double LEAST_LIKENESS = 0.5;
  private static final int MOST_CANDIDATES = 1000;

  private FileRenames() {}

  /** Returns the new path of each file that the mover renamed and the other side changed. */
  static Map<String, String> of(Tree base, Tree mover, Tree other, Predicate<String> wanted) {
    SortedMap<String, Optional<Blob>> moves = mover.changesSince(base);
    Map<String, Blob> added = new TreeMap<>();
    moves.forEach(
        (path, blob) ->
            blob.filter(
                    file ->
                        file.isRegular()
                            && wanted.test(path)
                            && base.get(path).isEmpty()
                            && other.get(path).isEmpty())
                .ifPresent(file -> added.put(path, file)));
    Map<String, String> renames = new TreeMap<>();
    moves.forEach(
        (path, now) -> {
          Optional<Blob> old =
              now.isEmpty() && wanted.test(path)
                  ? base.get(path).filter(Blob::isRegular)
                  : Optional.empty();
          if (old.isPresent() && other.get(path).isPresent() && !Blob.same(old, other.get(path))) {
            successor(old.get(), added)
                .ifPresent(
                    target -> {
                      renames.put(path, target);
                      added.remove(target);
                    });
          }
        });
    return renames;
  }

  private static Optional<String> successor(Blob old, Map<String, Blob> added) {
    Optional<String> best =
        added.entrySet().stream()
            .filter(file -> file.getValue().id().equals(old.id()))
            .map(Map.Entry::getKey)
            .findFirst();
    if (best.isPresent() || added.isEmpty() || added.size() > MOST_CANDIDATES) {
      return best;
    }
    IntSet lines = lines(old);
    double most = 0;
    for (Map.Entry<String, Blob> candidate : added.entrySet()) {
      IntSet others = lines(candidate.getValue());
      double likeness =
          (double) others.intStream().filter(lines::contains).count()
              / Math.max(1, Math.max(lines.size(), others.size()));
      if (likeness >= LEAST_LIKENESS && likeness > most) {
        most = likeness;
        best = Optional.of(candidate.getKey());
      }
    }
    return best;
  }

  /** Returns the hashes of the first lines, which are sample enough of a large file. */
  private static IntSet lines(Blob blob) {
    return Uncheck.get(
        () -> {
          try (InputStream in = blob.open()) {
            return IntOpenHashSet.toSet(
                new String(in.readNBytes(1 << 22), StandardCharsets.ISO_8859_1)
                    .lines()
                    .mapToInt(String::hashCode));
          }
        });
  }
}
