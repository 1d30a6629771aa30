package org.rdfgit.internal.storage.dictionary;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.term.Terms;

/**
 * The form in which a section keeps terms. A literal's datatype or language moves in front of its
 * text, where front coding shares it: {@code "1"^^<t>} is {@code "^^<t>"1}.
 */
final class StoredTerms {
  private StoredTerms() {}

  static byte[] encode(String term) {
    return encode(term.getBytes(UTF_8));
  }

  static byte[] encode(byte[] term) {
    if (term.length == 0 || term[0] != '"') {
      return term;
    }
    int end = term.length - 1;
    while (term[end] != '"') {
      end--;
    }
    byte[] stored = new byte[term.length];
    System.arraycopy(term, end, stored, 0, term.length - end);
    System.arraycopy(term, 0, stored, term.length - end, end);
    return stored;
  }

  static String decode(byte[] stored, int length) {
    if (stored[0] != '"') {
      return new String(stored, 0, length, UTF_8);
    }
    int text = 1;
    while (stored[text] != '"') {
      text++;
    }
    byte[] term = new byte[length];
    System.arraycopy(stored, text, term, 0, length - text);
    System.arraycopy(stored, 0, term, length - text, text);
    return new String(term, UTF_8);
  }

  /** Returns the id of the term that has a number, counted from 1. */
  static int id(int number, String term) {
    int id = number << 1 | (Terms.holdsBlank(term) ? 1 : 0);
    if (id >= Dictionary.ABSENT || id < 0) {
      throw Errors.repository("the archive is full: it holds a billion terms");
    }
    return id;
  }
}
