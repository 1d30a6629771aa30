package org.rdfgit.internal.syntax.obo;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.owl.OntologyChange;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.vocab.OWLRDFVocabulary;

/**
 * The names that editors write after the ids of a line, as in {@code is_a: PATO:0000008 ! speed}.
 */
final class ClauseLabels {
  /** The tags whose lines get names. */
  static final Set<String> TAGS =
      Set.of(
          "is_a",
          "relationship",
          "intersection_of",
          "union_of",
          "disjoint_from",
          "equivalent_to",
          "domain",
          "range",
          "inverse_of",
          "transitive_over",
          "equivalent_to_chain",
          "disjoint_over");

  private static final Pattern NUMBERED = Pattern.compile("[^:]+:[0-9:]+");

  private final OboText file;

  /** The labels that the file will state. */
  private final Map<IRI, String> stated = new HashMap<>();

  /** By id, the names that the file's lines show for what it imports. */
  private final Supplier<Map<String, String>> shown = Lazy.of(this::findShown);

  ClauseLabels(OboText file, OntologyChange change) {
    this.file = file;
    List<OWLObject> kept =
        file.entries().stream()
            .filter(entry -> !change.removes(entry))
            .flatMap(entry -> entry.stated().stream())
            .toList();
    IRI label = OWLRDFVocabulary.RDFS_LABEL.getIRI();
    stated.putAll(ImpliedParts.values(change.with(Set.of(), kept), label));
    stated.putAll(ImpliedParts.values(change, label));
  }

  /** Returns a new line with its comment, if it should have one. */
  String commented(String line) {
    List<String> ids = ids(line);
    String names =
        IntStream.range(0, ids.size())
            .filter(i -> i == ids.size() - 1 || NUMBERED.matcher(ids.get(i)).matches())
            .mapToObj(i -> name(ids.get(i)))
            .flatMap(Optional::stream)
            .collect(Collectors.joining(" "));
    return names.isBlank() ? line : line + " ! " + names.strip().replaceAll("\\R", " ");
  }

  private static List<String> ids(String line) {
    return TAGS.contains(ClauseList.tag(line))
        ? List.of(
            StringUtils.split(
                StringUtils.substringBefore(
                    StringUtils.substringAfter(ClauseList.content(line), ":"), "{")))
        : List.of();
  }

  private Optional<String> name(String id) {
    IRI iri = file.translator().oboIdToIRI(id);
    return Optional.ofNullable(stated.get(iri))
        .or(() -> Optional.ofNullable(shown.get().get(id)))
        .or(
            () ->
                file.source.contexts().about(iri.toQuotedString()).stream()
                    .filter(
                        statement ->
                            statement.predicate().equals(Vocabulary.LABEL)
                                && Terms.isLiteral(statement.object()))
                    .map(statement -> Literal.parse(statement.object()).lexical())
                    .findFirst());
  }

  private Map<String, String> findShown() {
    Map<String, String> names = new HashMap<>();
    Map<List<String>, String> pairs = new LinkedHashMap<>();
    for (Span span : file.entityStanzas().flatMap(stanza -> stanza.clauses().stream()).toList()) {
      String line = file.text.slice(span);
      List<String> ids = ids(line);
      String comment =
          ids.isEmpty() ? "" : StringUtils.substringAfter(ClauseList.comment(line), "!").strip();
      if (!comment.isEmpty() && (ids.size() == 1 || !NUMBERED.matcher(ids.get(0)).matches())) {
        names.putIfAbsent(ids.get(ids.size() - 1), comment);
      } else if (!comment.isEmpty()) {
        pairs.putIfAbsent(ids, comment);
      }
    }
    // Where a comment names a relation and a term, either name gives the other.
    UnaryOperator<@Nullable String> known =
        id -> stated.getOrDefault(file.translator().oboIdToIRI(id), names.get(id));
    pairs.forEach(
        (ids, comment) -> {
          String term = known.apply(ids.get(1));
          if (term != null && comment.endsWith(' ' + term)) {
            names.putIfAbsent(
                ids.get(0), comment.substring(0, comment.length() - term.length() - 1));
          }
        });
    pairs.forEach(
        (ids, comment) -> {
          String relation = known.apply(ids.get(0));
          if (relation != null && comment.startsWith(relation + ' ')) {
            names.putIfAbsent(ids.get(1), comment.substring(relation.length() + 1));
          }
        });
    return names;
  }
}
