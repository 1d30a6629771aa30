package org.rdfgit.internal.naming;

import static org.rdfgit.internal.quads.IdPattern.ANY;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.archive.Occurrence;
import org.rdfgit.internal.archive.Timeline;
import org.rdfgit.internal.diff.Labels;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** The statements among which a name is looked for: those of one version, or of many. */
public record NameSource(Dictionary dictionary, QuadSource quads) {
  /** No search reads more statements of one pattern than this. */
  static final int MOST_READ = 200_000;

  /** Returns the statements that hold in any version of a timeline. */
  public static NameSource of(Dictionary dictionary, Timeline timeline) {
    return new NameSource(dictionary, pattern -> timeline.find(pattern).map(Occurrence::quad));
  }

  /** Tells whether a term is the subject, predicate or object of any statement. */
  public boolean has(String term) {
    int id = dictionary.find(term);
    return id != Dictionary.ABSENT
        && Stream.of(IdPattern.subject(id), new IdPattern(ANY, id, ANY, ANY), IdPattern.object(id))
            .anyMatch(quads::contains);
  }

  /** Returns the first {@link #MOST_READ} statements. */
  Stream<IdQuad> sample() {
    return quads.find(IdPattern.ALL).stream().limit(MOST_READ);
  }

  /** Tells whether there are too many statements to read them all. */
  boolean isLarge() {
    return quads.find(IdPattern.ALL, MOST_READ).next() != null;
  }

  /** Returns each predicate of {@link #sample()} once. */
  Stream<String> sampledPredicates() {
    return sample().map(IdQuad::p).distinct().map(dictionary::term);
  }

  /** Returns each IRI of {@link #sample()} once, as a term. */
  Stream<String> sampledIris() {
    BitSet ids = new BitSet();
    sample().forEach(quad -> IntStream.of(quad.s(), quad.p(), quad.o()).forEach(ids::set));
    return ids.stream().mapToObj(dictionary::term).filter(Terms::isIri);
  }

  /** Returns the first {@link #MOST_READ} statements that have a predicate. */
  Stream<IdQuad> sample(String predicate) {
    int id = dictionary.find(predicate);
    return id == Dictionary.ABSENT
        ? Stream.empty()
        : quads.find(new IdPattern(ANY, id, ANY, ANY)).stream().limit(MOST_READ);
  }

  /** Returns the statements that match terms, of which an empty one matches any. */
  Stream<IdQuad> find(String subject, String predicate, String object) {
    int[] ids =
        Stream.of(subject, predicate, object)
            .mapToInt(term -> term.isEmpty() ? ANY : dictionary.find(term))
            .toArray();
    return IntStream.of(ids).anyMatch(id -> id == Dictionary.ABSENT)
        ? Stream.empty()
        : quads.find(new IdPattern(ids[0], ids[1], ids[2], ANY)).stream();
  }

  Optional<String> label(String term) {
    return new Labels(dictionary, List.of(quads)).of(term);
  }

  boolean isDeprecated(String term) {
    return Stream.of("<" + Vocabulary.OWL_NS + "deprecated>", Vocabulary.TYPE)
        .anyMatch(
            predicate ->
                find(term, predicate, "")
                    .anyMatch(quad -> Vocabulary.deprecates(predicate, dictionary.term(quad.o()))));
  }
}
