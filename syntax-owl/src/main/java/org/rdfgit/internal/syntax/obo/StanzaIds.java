package org.rdfgit.internal.syntax.obo;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;
import org.rdfgit.internal.syntax.owl.OntologyChange;
import org.rdfgit.internal.term.Vocabulary;
import org.semanticweb.owlapi.model.HasIRI;
import org.semanticweb.owlapi.model.IRI;

/**
 * Finds the id that a file should use for an IRI: the one that it has, else the shortest that gives
 * the IRI.
 */
final class StanzaIds {
  private final ClauseTranslator translator;
  private final Map<IRI, String> known = new HashMap<>();

  StanzaIds(OboText file, OntologyChange change) {
    translator = file.translator();
    file.entityStanzas()
        .forEach(stanza -> known.putIfAbsent(file.entity(stanza).getIRI(), stanza.id()));
    ImpliedParts.values(change, ImpliedParts.ID)
        .forEach(
            (iri, id) -> {
              if (gives(id, iri)) {
                known.putIfAbsent(iri, escape(id));
              }
            });
    translator.iris.forEach((id, iri) -> known.putIfAbsent(iri, escape(id)));
  }

  String of(HasIRI entity) {
    return of(entity.getIRI());
  }

  String of(IRI iri) {
    return known.computeIfAbsent(iri, this::mint);
  }

  /** Tells whether there is an id for an IRI. There is none under most schemes. */
  boolean canName(IRI iri) {
    return !of(iri).contentEquals(iri) || gives(iri.toString(), iri);
  }

  private String mint(IRI iri) {
    String full = iri.toString();
    String rest = Strings.CS.removeStart(full, ClauseTranslator.OBO);
    Stream<String> declared =
        translator.getIdSpaceMap().entrySet().stream()
            .filter(space -> full.startsWith(space.getValue()))
            .map(space -> space.getKey() + ':' + full.substring(space.getValue().length()))
            .sorted(Comparator.comparing(String::length));
    Stream<String> usual =
        Stream.of(
            Strings.CS.removeStart(rest, translator.ontologyName() + '#'),
            rest.replaceFirst("^(\\w+)_#", "$1:"),
            rest.replaceFirst("^(\\w+)_", "$1:"),
            full.replace(Vocabulary.OWL_NS, "owl:").replace(Vocabulary.XSD_NS, "xsd:"));
    return escape(
        Stream.concat(declared, usual)
            .filter(id -> !id.equals(full) && gives(id, iri))
            .findFirst()
            .orElse(full));
  }

  private boolean gives(String id, IRI iri) {
    return !id.isEmpty() && !id.contains(" ") && translator.oboIdToIRI_load(id).equals(iri);
  }

  private static String escape(String id) {
    return ClauseWriter.escape(id, "!{");
  }
}
