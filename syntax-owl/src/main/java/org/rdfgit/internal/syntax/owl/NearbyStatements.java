package org.rdfgit.internal.syntax.owl;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/** Finds statements in a text by parsing only the blocks that are likely to have them. */
final class NearbyStatements {
  /** The first position at which some entries state, and imply, each statement. */
  private record Positions(Map<Statement, Integer> stated, Map<Statement, Integer> implied) {}

  private final OntologyText ontology;
  private final RdfMapping mapping;
  private final Positions sample;
  private final Map<String, Positions> bySubject = new HashMap<>();

  NearbyStatements(OntologyText ontology) {
    this.ontology = ontology;
    mapping = new RdfMapping(ontology, Statement.DEFAULT_GRAPH);
    sample = read(ontology::readSample);
  }

  private Positions read(Consumer<Consumer<Entry>> entries) {
    Positions found = new Positions(new HashMap<>(), new HashMap<>());
    entries.accept(
        entry -> {
          int position = entry.span().start();
          mapping.map(entry, entry.stated(), part -> found.stated().putIfAbsent(part, position));
          mapping.map(entry, entry.implied(), part -> found.implied().putIfAbsent(part, position));
        });
    return found;
  }

  /** Takes a statement of the default graph without blank nodes. */
  OptionalInt positionOf(Statement statement) {
    Positions own =
        bySubject.computeIfAbsent(
            statement.subject(),
            subject -> read(sink -> ontology.readAbout(Terms.iriOf(subject), sink)));
    for (Map<Statement, Integer> positions :
        List.of(own.stated(), sample.stated(), own.implied(), sample.implied())) {
      Integer position = positions.get(statement);
      if (position != null) {
        return OptionalInt.of(position);
      }
    }
    return OptionalInt.empty();
  }
}
