package org.rdfgit.internal.naming;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.internal.diff.Labels;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Finds the IRIs that have a label. Case counts; white space and Unicode's normal forms do not. */
final class LabelSearch {
  /** A search stops at this many, which is enough to say that a label names no one thing. */
  static final int MOST_FOUND = 100;

  private static final List<String> LABELS = List.of(Vocabulary.PREF_LABEL, Vocabulary.LABEL);

  private final NameSource source;
  private final String text;
  private final String language;
  private final SortedSet<String> found = new TreeSet<>();

  private LabelSearch(NameSource source, Literal wanted) {
    this.source = source;
    text = normal(wanted.lexical());
    language = wanted.language();
  }

  /**
   * Returns the IRIs that have a label; if none has, those that have it as a title or name.
   *
   * @param wanted without a language, it matches every language
   */
  static SortedSet<String> find(NameSource source, Literal wanted) {
    LabelSearch search = new LabelSearch(source, wanted);
    LABELS.forEach(search::read);
    if (search.found.isEmpty()) {
      Labels.NAMING.stream().filter(predicate -> !LABELS.contains(predicate)).forEach(search::read);
    }
    return search.found;
  }

  private void read(String predicate) {
    Set<String> languages = new HashSet<>(List.of(language, ""));
    int count = 0;
    for (Iterator<IdQuad> labels = source.sample(predicate).iterator(); labels.hasNext(); count++) {
      IdQuad quad = labels.next();
      String value = source.dictionary().term(quad.o());
      if (Terms.isLiteral(value)) {
        Literal label = Literal.parse(value);
        languages.add(label.language());
        if (hasLanguage(label.language()) && normal(label.lexical()).equals(text)) {
          add(quad);
        }
      }
    }
    if (count == NameSource.MOST_READ) {
      // There are too many to read. The index finds the exact text, once in each likely language.
      Stream.concat(
              languages.stream(),
              Stream.of(Locale.getAvailableLocales()).map(Locale::toLanguageTag))
          .distinct()
          .filter(this::hasLanguage)
          .flatMap(
              tag ->
                  source
                      .find("", predicate, new Literal(text, tag, "", "").toTerm())
                      .limit(MOST_FOUND))
          .forEach(this::add);
    }
  }

  private void add(IdQuad label) {
    String subject = source.dictionary().term(label.s());
    if (Terms.isIri(subject) && found.size() < MOST_FOUND) {
      found.add(subject);
    }
  }

  private boolean hasLanguage(String tag) {
    return language.isEmpty() || tag.equals(language) || tag.startsWith(language + '-');
  }

  private static String normal(String text) {
    return Normalizer.normalize(StringUtils.normalizeSpace(text), Normalizer.Form.NFC);
  }
}
