package org.rdfgit.internal.hooks;

import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Commit;
import org.rdfgit.Place;
import org.rdfgit.internal.archive.NodeCodec;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.hooks.rule.Violation;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;

/** Finds the place and the commit of a violation, from the statements that cause it. */
final class ViolationLocator {
  private static final int DEEPEST_STRUCTURE = 1000;

  private final CheckTarget target;
  private final NodeCodec codec;
  private final QuadSource quads;

  ViolationLocator(CheckTarget target) {
    this.target = target;
    codec = new NodeCodec(target.archive().dictionary());
    quads = target.dataset().quads();
  }

  private Stream<IdPattern> patterns(Violation violation) {
    return violation.statements().stream()
        .map(triple -> codec.pattern(Quad.create(Node.ANY, triple)));
  }

  Optional<Place> place(Violation violation) {
    int sample = 50;
    return patterns(violation).filter(quads::contains).findFirst().stream()
        .flatMap(pattern -> quads.find(pattern).stream().limit(sample))
        .map(this::anchor)
        .flatMap(quad -> target.placeOf(quad).stream())
        .min(
            Comparator.comparing(Place::file)
                .thenComparingLong(place -> place.line() == 0 ? Long.MAX_VALUE : place.line()));
  }

  /**
   * Returns the statement that a structure hangs from, since only that can be found by its terms.
   */
  private IdQuad anchor(IdQuad quad) {
    IdQuad at = quad;
    for (int depth = 0; depth < DEEPEST_STRUCTURE && IdQuad.holdsBlank(at.s()); depth++) {
      at = Objects.requireNonNullElse(quads.find(IdPattern.object(at.s())).next(), at);
    }
    return at;
  }

  Optional<Commit> commit(Violation violation) {
    Optional<IdPattern> first = patterns(violation).findFirst();
    Stream<IdQuad> uncommitted = target.dataset().pending().cursor().map(IdChange::quad).stream();
    if (first.isPresent() && uncommitted.anyMatch(first.get()::matches)) {
      return Optional.empty();
    }
    return patterns(violation).flatMap(pattern -> target.lastChange(pattern).stream()).findFirst();
  }
}
