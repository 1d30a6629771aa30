package org.rdfgit.internal.diff.summary;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.EnumMap;
import java.util.Map;
import org.rdfgit.DiffSummary.Kind;

/** The kinds that one term is under, each with the ids for its entry. They may repeat. */
final class TermEntries {
  record Ids(IntList properties, IntList before, IntList after) {}

  final Map<Kind, Ids> byKind = new EnumMap<>(Kind.class);

  /** Puts the term under a kind. */
  Ids under(Kind kind) {
    return byKind.computeIfAbsent(
        kind, unused -> new Ids(new IntArrayList(), new IntArrayList(), new IntArrayList()));
  }
}
