package org.rdfgit.internal.diff;

/** Where an IRI can be cut into a namespace and the rest. */
public final class Namespaces {
  private Namespaces() {}

  /** Tells whether a namespace may end before an index. An OBO id space ends before its number. */
  static boolean endsAt(String iri, int index) {
    if (index == 0 || index >= iri.length()) {
      return false;
    }
    char last = iri.charAt(index - 1);
    return last == '/'
        || last == '#'
        || last == ':'
        || (last == '_' && Character.isDigit(iri.charAt(index)));
  }

  /** Returns the longest namespace of an IRI. */
  public static String of(String iri) {
    int end = iri.length();
    while (end > 0 && !endsAt(iri, end)) {
      end--;
    }
    return iri.substring(0, end);
  }

  public static String localName(String iri) {
    return iri.substring(of(iri).length());
  }
}
