package org.rdfgit.internal.term;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * New IRIs for old ones.
 *
 * @param iris gives the new IRI of any IRI, which is mostly the same; both are without brackets
 * @param namespaces the namespaces that move as a whole, old to new, so that their declarations
 *     should too. Only {@code iris} says what becomes of each IRI.
 */
public record IriRenames(UnaryOperator<String> iris, Map<String, String> namespaces) {
  private static final String OBO_ID = "<http://www.geneontology.org/formats/oboInOwl#id>";

  public static final IriRenames NONE = new IriRenames(UnaryOperator.identity(), Map.of());

  /** Returns these renames, and those of others for the IRIs that these leave alone. */
  public IriRenames orElse(IriRenames others) {
    Map<String, String> all = new HashMap<>(others.namespaces);
    all.putAll(namespaces);
    return new IriRenames(
        iri -> {
          String now = iris.apply(iri);
          return now.equals(iri) ? others.iris.apply(iri) : now;
        },
        all);
  }

  /** Returns these renames followed by others. It moves no declaration. */
  public IriRenames then(IriRenames next) {
    return next.equals(NONE)
        ? this
        : new IriRenames(iri -> next.iris.apply(iris.apply(iri)), Map.of());
  }

  public static IriRenames ofTerm(String old, String now) {
    return new IriRenames(iri -> iri.equals(old) ? now : iri, Map.of());
  }

  /** Returns what a declaration of a namespace, or of a base, should say afterwards. */
  public String namespace(String declared) {
    return namespaces.entrySet().stream()
        .filter(move -> declared.startsWith(move.getKey()))
        .max(Comparator.comparingInt(move -> move.getKey().length()))
        .map(move -> move.getValue() + declared.substring(move.getKey().length()))
        .orElse(declared);
  }

  /** Renames a canonical term: an IRI, the datatype of a literal, or the parts of a triple term. */
  public String term(String term) {
    if (Terms.isIri(term)) {
      return Terms.iri(iris.apply(Terms.iriOf(term)));
    }
    if (Terms.isTriple(term)) {
      Statement quoted = statement(Terms.tripleOf(term));
      return Terms.triple(quoted.subject(), quoted.predicate(), quoted.object());
    }
    if (Terms.isLiteral(term) && term.endsWith(">")) {
      int datatype = term.lastIndexOf('<');
      return term.substring(0, datatype) + term(term.substring(datatype));
    }
    return term;
  }

  /** Renames the terms of a statement. An {@code oboInOwl:id} follows its subject. */
  public Statement statement(Statement statement) {
    String subject = term(statement.subject());
    String object = term(statement.object());
    if (statement.predicate().equals(OBO_ID)) {
      Optional<String> old = quotedId(statement.subject()).filter(object::startsWith);
      Optional<String> now = quotedId(subject);
      if (old.isPresent() && now.isPresent()) {
        object = now.get() + object.substring(old.get().length());
      }
    }
    return new Statement(subject, term(statement.predicate()), object, term(statement.graph()));
  }

  private static Optional<String> quotedId(String term) {
    return Optional.of(term)
        .filter(Terms::isIri)
        .flatMap(iri -> OboIds.ofIri(Terms.iriOf(iri), Map.of()))
        .map(id -> '"' + id + '"');
  }

  public Prefixes prefixes(Prefixes declared) {
    Map<String, String> moved = new HashMap<>(declared.asMap());
    moved.replaceAll((prefix, old) -> namespace(old));
    return new Prefixes(moved);
  }
}
