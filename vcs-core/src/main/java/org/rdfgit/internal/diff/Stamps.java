package org.rdfgit.internal.diff;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * What an editor writes on an ontology at each save: the date, the person and the program. Where
 * both sides of a merge changed these stamps, those of the later save replace the others.
 */
public final class Stamps {
  /**
   * The stamps of an ontology that both sides changed, and not in the same way.
   *
   * @param kept those of the later save, or none if a side removed the ontology
   */
  public record Choice(Set<IdQuad> base, Set<IdQuad> ours, Set<IdQuad> theirs, Set<IdQuad> kept) {
    public Set<IdQuad> all() {
      return Stream.of(base, ours, theirs).flatMap(Set::stream).collect(Collectors.toSet());
    }

    /** Tells whether a side has two values of one property, as copies in two files give it. */
    public boolean hasSeveralSaves() {
      return Stream.of(ours, theirs)
          .anyMatch(side -> side.stream().map(IdQuad::p).distinct().count() < side.size());
    }

    /** Returns the changes that leave the kept stamps in place of any others of the three. */
    public Changeset changes(Scratch scratch) {
      return Changeset.keeping(kept, all(), scratch);
    }
  }

  private static final String NAMESPACE = "http://www.geneontology.org/formats/oboInOwl#";
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d:M:uuuu H:mm", Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private final Dictionary dictionary;
  private final int date;

  /** In the order in which their values decide between two saves of the same minute. */
  private final List<Integer> properties;

  private Stamps(Dictionary dictionary) {
    this.dictionary = dictionary;
    properties =
        Stream.of("date", "saved-by", "auto-generated-by")
            .map(name -> dictionary.find(Terms.iri(NAMESPACE + name)))
            .toList();
    date = properties.get(0);
  }

  /**
   * Returns a choice for each ontology that needs one. Swapping the sides keeps the same stamps.
   *
   * @param theirChanges from the base to their side
   */
  public static List<Choice> choose(
      Dictionary dictionary,
      QuadSource base,
      QuadSource ours,
      QuadSource theirs,
      Changeset theirChanges) {
    Stamps stamps = new Stamps(dictionary);
    return theirChanges
        .cursor()
        .map(IdChange::quad)
        .filter(quad -> stamps.properties.contains(quad.p()) && !quad.hasBlank())
        .filter(
            quad -> Stream.of(ours, theirs, base).anyMatch(in -> stamps.isOntology(quad.s(), in)))
        .map(quad -> IdPattern.subject(quad.s()).inGraph(quad.g()))
        .stream()
        .distinct()
        .map(ontology -> stamps.choose(ontology, base, ours, theirs))
        .filter(choice -> !choice.ours.equals(choice.base) && !choice.ours.equals(choice.theirs))
        .toList();
  }

  private boolean isOntology(int resource, QuadSource dataset) {
    return dataset.contains(
        new IdPattern(
            resource,
            dictionary.find(Vocabulary.TYPE),
            dictionary.find(Vocabulary.ONTOLOGY),
            IdPattern.ANY));
  }

  private Choice choose(IdPattern ontology, QuadSource base, QuadSource ours, QuadSource theirs) {
    Set<IdQuad> own = stamps(ontology, ours);
    Set<IdQuad> other = stamps(ontology, theirs);
    boolean removed = !ours.contains(ontology) || !theirs.contains(ontology);
    Comparator<Set<IdQuad>> order = Comparator.comparing(this::savedAt);
    for (int property : properties) {
      order = order.thenComparing(save -> values(save, property).collect(Collectors.joining()));
    }
    Set<IdQuad> later = order.compare(own, other) < 0 ? other : own;
    return new Choice(stamps(ontology, base), own, other, removed ? Set.of() : later);
  }

  private Set<IdQuad> stamps(IdPattern ontology, QuadSource dataset) {
    return dataset.find(ontology).stream()
        .filter(quad -> properties.contains(quad.p()) && !quad.hasBlank())
        .collect(Collectors.toSet());
  }

  private Stream<String> values(Set<IdQuad> save, int property) {
    return save.stream()
        .filter(quad -> quad.p() == property)
        .map(quad -> dictionary.term(quad.o()))
        .sorted();
  }

  /** A save without a date that can be read is earlier than any other. */
  private LocalDateTime savedAt(Set<IdQuad> save) {
    return values(save, date)
        .filter(Terms::isLiteral)
        .map(term -> parse(Literal.parse(term).lexical().strip()))
        .max(Comparator.naturalOrder())
        .orElse(LocalDateTime.MIN);
  }

  private static LocalDateTime parse(String text) {
    try {
      return LocalDateTime.parse(text, DATE);
    } catch (DateTimeParseException e) {
      return LocalDateTime.MIN;
    }
  }
}
