package org.rdfgit.internal.syntax.owl;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.rdfgit.internal.syntax.Implied;
import org.rdfgit.internal.term.Statement;

/** The statements of a text, entry by entry. */
final class OntologyGraph {
  final OntologyText file;

  /** The statements of what each entry states, in the order of the entries. */
  final List<List<Statement>> stated = new ArrayList<>();

  final Set<Statement> all = new LinkedHashSet<>();
  final Implied implied;

  /** The term of the ontology. */
  final String ontology;

  OntologyGraph(OntologyText file, String graph) {
    this.file = file;
    RdfMapping mapping = new RdfMapping(file, graph);
    Set<Statement> given = new HashSet<>();
    for (Entry entry : file.entries()) {
      List<Statement> statements = new ArrayList<>();
      mapping.map(entry, entry.stated(), statements::add);
      mapping.map(entry, entry.implied(), given::add);
      stated.add(statements);
      all.addAll(statements);
    }

    Set<Statement> unwritten =
        given.stream().filter(statement -> !all.contains(statement)).collect(Collectors.toSet());
    implied = new Implied(given, unwritten);
    all.addAll(given);
    ontology = mapping.ontology();
  }
}
