package org.rdfgit.internal.diff;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** What datasets call their resources. */
public final class Labels {
  private static final int REMEMBERED = 1 << 14;

  /** The predicates that name a resource, the best first. */
  public static final List<String> NAMING =
      List.of(
          Vocabulary.PREF_LABEL,
          Vocabulary.LABEL,
          Terms.iri(Vocabulary.DCTERMS_NS + "title"),
          Terms.iri(Vocabulary.FOAF_NS + "name"),
          Terms.iri(Vocabulary.SHACL_NS + "name"),
          "<https://schema.org/name>",
          "<http://schema.org/name>");

  /** English, then no language, then the others. */
  public static final Comparator<Literal> PREFERRED =
      Comparator.comparing((Literal label) -> !label.language().equals("en"))
          .thenComparing(label -> !label.language().isEmpty())
          .thenComparing(label -> !label.language().startsWith("en-"))
          .thenComparing(Literal::language)
          .thenComparing(Literal::lexical);

  private final Dictionary dictionary;
  private final List<QuadSource> sources;
  private final int[] predicates;
  private final Map<String, Optional<String>> known = new HashMap<>();

  /** Looks in the sources in order. */
  public Labels(Dictionary dictionary, List<QuadSource> sources) {
    this.dictionary = dictionary;
    this.sources = sources;
    predicates =
        NAMING.stream().mapToInt(dictionary::find).filter(id -> id != Dictionary.ABSENT).toArray();
  }

  public Optional<String> of(String term) {
    if (known.size() > REMEMBERED) {
      known.clear();
    }
    return known.computeIfAbsent(term, this::lookUp);
  }

  private Optional<String> lookUp(String term) {
    int subject = dictionary.find(term);
    for (QuadSource source : sources) {
      for (int predicate : predicates) {
        Optional<Literal> label =
            source.find(new IdPattern(subject, predicate, IdPattern.ANY, IdPattern.ANY)).stream()
                .map(quad -> dictionary.term(quad.o()))
                .filter(Terms::isLiteral)
                .map(Literal::parse)
                .min(PREFERRED);
        if (label.isPresent()) {
          return label.map(Literal::lexical);
        }
      }
    }
    return Optional.empty();
  }
}
