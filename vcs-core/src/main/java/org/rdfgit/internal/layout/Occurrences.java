package org.rdfgit.internal.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.MurmurHash3;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadCounts;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;

/**
 * What a document has more often than its set of statements shows. With it, the statements of the
 * document without some blocks can be told from those blocks alone.
 *
 * @param repeats for each statement without a blank node, how often it stands again
 * @param names how often each {@linkplain ParseContext#share shared name} is used, by its hash
 */
public record Occurrences(QuadCounts repeats, QuadCounts names) {
  /** Counts while a document is read, until that takes too much of the heap. */
  public static final class Counter {
    private static final long MOST_KEYS = Runtime.getRuntime().maxMemory() / 4096;

    // Each of the two is filled by one thread.
    private final Object2IntOpenHashMap<IdQuad> repeats = new Object2IntOpenHashMap<>();
    private final Object2IntOpenHashMap<String> names = new Object2IntOpenHashMap<>();

    void repeat(IdQuad quad) {
      if (repeats.size() <= MOST_KEYS) {
        repeats.addTo(quad, 1);
      }
    }

    void share(String name) {
      if (names.size() <= MOST_KEYS) {
        names.addTo(name, 1);
      }
    }

    /** Returns the counts, unless there were too many. */
    public Optional<Occurrences> finish(Scratch scratch) {
      if (repeats.size() > MOST_KEYS || names.size() > MOST_KEYS) {
        return Optional.empty();
      }
      SortedMap<IdQuad, Integer> hashed = new TreeMap<>();
      names.forEach((name, count) -> hashed.merge(hash(name), count, Integer::sum));
      QuadCounts none = QuadCounts.empty();
      return Optional.of(
          new Occurrences(none.with(new TreeMap<>(repeats), scratch), none.with(hashed, scratch)));
    }

    /** Names that collide count as one, which can only cause a whole parse. */
    private static IdQuad hash(String name) {
      long[] hash = MurmurHash3.hash128x64(name.getBytes(UTF_8));
      return new IdQuad((int) hash[0] >>> 1, (int) hash[1] >>> 1, 0, 0);
    }
  }

  /** Reads what {@link #toSets} gave. */
  public static Occurrences fromSets(List<QuadSet> sets) {
    return new Occurrences(
        QuadCounts.fromSets(sets.subList(0, 2)), QuadCounts.fromSets(sets.subList(2, 4)));
  }

  public List<QuadSet> toSets(Scratch scratch) {
    return Stream.of(repeats, names).flatMap(counts -> counts.toSets(scratch).stream()).toList();
  }
}
