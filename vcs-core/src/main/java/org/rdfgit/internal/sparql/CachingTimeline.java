package org.rdfgit.internal.sparql;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.archive.Occurrence;
import org.rdfgit.internal.archive.Timeline;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdPattern;

/**
 * Keeps short answers of a timeline. A join over history asks for the same pattern again for each
 * value that an earlier one has ever had. Thread-safe: a race costs a miss.
 */
final class CachingTimeline implements Timeline {
  private static final int SLOTS = 1 << 12;
  private static final int MOST_MATCHES = 64;

  private record Answer(IdPattern pattern, List<Occurrence> matches) {}

  private final Timeline source;
  private final @Nullable Answer[] answers = new Answer[SLOTS];

  CachingTimeline(Timeline source) {
    this.source = source;
  }

  @Override
  public Cursor<Occurrence> find(IdPattern pattern) {
    int slot = HashCommon.mix(pattern.hashCode()) & (SLOTS - 1);
    Answer known = answers[slot];
    if (known != null && known.pattern().equals(pattern)) {
      return Cursor.over(known.matches());
    }
    Cursor<Occurrence> rest = source.find(pattern);
    List<Occurrence> first = new ArrayList<>();
    for (Occurrence match; (match = rest.next()) != null; ) {
      first.add(match);
      if (first.size() > MOST_MATCHES) {
        return Cursor.over(List.of(Cursor.over(first), rest)).flatMap(part -> part);
      }
    }
    answers[slot] = new Answer(pattern, first);
    return Cursor.over(first);
  }
}
