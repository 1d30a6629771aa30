package org.rdfgit.internal.merge;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rdfgit.Conflict;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Terms;

/** The terms and namespaces to which the two sides gave different new names. */
final class RenameClashes {
  /** Three IRIs, or the starts of IRIs. */
  record Clash(String old, String ours, String theirs, boolean isNamespace) {}

  private final Map<String, Clash> terms = new HashMap<>();
  private final Set<Clash> namespaces = new LinkedHashSet<>();

  void add(Clash clash) {
    if (clash.isNamespace()) {
      namespaces.add(clash);
    } else {
      List.of(clash.old(), clash.ours(), clash.theirs()).forEach(iri -> terms.put(iri, clash));
    }
  }

  /** Returns the clash that an IRI is in, under any of its three names. */
  Optional<Clash> of(String iri) {
    return namespaces.stream()
        .filter(move -> Stream.of(move.old(), move.ours(), move.theirs()).anyMatch(iri::startsWith))
        .findFirst()
        .or(() -> Optional.ofNullable(terms.get(iri)));
  }

  /** Returns a conflict for each clash, of all changed statements that use one of its names. */
  List<ConflictCandidate> candidates(MergeInput sides, Prefixes prefixes) {
    if (terms.isEmpty() && namespaces.isEmpty()) {
      return List.of();
    }
    Map<Clash, Set<IdQuad>> disputed = new HashMap<>();
    for (IdQuad quad : sides.changed(IdPattern.ALL)) {
      IntStream.of(quad.s(), quad.p(), quad.o())
          .mapToObj(sides.dictionary()::term)
          .filter(Terms::isIri)
          .flatMap(term -> of(Terms.iriOf(term)).stream())
          .forEach(clash -> disputed.computeIfAbsent(clash, unused -> new HashSet<>()).add(quad));
    }
    return disputed.entrySet().stream()
        .map(entry -> candidate(entry.getKey(), entry.getValue(), prefixes))
        .toList();
  }

  private static ConflictCandidate candidate(Clash clash, Set<IdQuad> disputed, Prefixes prefixes) {
    String reason =
        clash.isNamespace()
            ? "We moved this namespace to <%s>, and they moved it to <%s>."
                .formatted(clash.ours(), clash.theirs())
            : "We renamed this term to %s, and they renamed it to %s."
                .formatted(
                    prefixes.display(Terms.iri(clash.ours())),
                    prefixes.display(Terms.iri(clash.theirs())));
    return new ConflictCandidate(Conflict.Kind.REMOVED, reason, Terms.iri(clash.old()), disputed);
  }
}
