package org.rdfgit.internal.term;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * OBO ids such as {@code PATO:0000001}: an id space that starts with a capital letter, and a
 * number. The form is narrow, so that a mistyped prefixed name is not taken for one.
 */
public final class OboIds {
  static final String NAMESPACE = "http://purl.obolibrary.org/obo/";

  private static final String ID_SPACE = "([A-Z][A-Za-z0-9]*(?:_[A-Z]+)?)";

  /** A number, or an accession as in {@code NCIT:C12345} and {@code PR:Q9Y6K9}. */
  private static final String LOCAL_ID = "([0-9]+|[A-Z][0-9][A-Z0-9]{2,})";

  private static final Pattern ID =
      Pattern.compile("(?<![^\\s(^])" + ID_SPACE + ':' + LOCAL_ID + "(?![^\\s)])");
  private static final Pattern IRI_OF_ID =
      Pattern.compile(Pattern.quote(NAMESPACE) + ID_SPACE + '_' + LOCAL_ID);

  private OboIds() {}

  /** Returns the IRI that a text stands for, if it is an OBO id. */
  public static Optional<String> toIri(String text) {
    Matcher id = ID.matcher(text);
    return id.matches() ? Optional.of(namespace(id.group(1)) + id.group(2)) : Optional.empty();
  }

  /** Returns the prefixes that make prefixed names of the OBO ids in a term. */
  public static Prefixes prefixesIn(String term) {
    Map<String, String> namespaces =
        ID.matcher(term)
            .results()
            .map(id -> id.group(1))
            .distinct()
            .collect(Collectors.toMap(idSpace -> idSpace, OboIds::namespace));
    return new Prefixes(namespaces);
  }

  /** Returns the OBO id of an IRI, unless its id space is a prefix that means something else. */
  static Optional<String> ofIri(String iri, Map<String, String> prefixes) {
    Matcher parts = IRI_OF_ID.matcher(iri);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String declared = prefixes.get(parts.group(1));
    return declared == null || declared.equals(namespace(parts.group(1)))
        ? Optional.of(parts.group(1) + ':' + parts.group(2))
        : Optional.empty();
  }

  private static String namespace(String idSpace) {
    return NAMESPACE + idSpace + '_';
  }
}
