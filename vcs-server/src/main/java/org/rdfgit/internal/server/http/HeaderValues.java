package org.rdfgit.internal.server.http;

import java.util.ArrayList;
import java.util.List;

/** Reads the lists in headers (RFC 9110, 5.6). */
final class HeaderValues {
  private HeaderValues() {}

  /** Splits at each separator outside quotes. Elements are stripped, and empty ones dropped. */
  static List<String> split(String text, char separator) {
    List<String> elements = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '"') {
        quoted = !quoted;
      } else if (text.charAt(i) == separator && !quoted) {
        elements.add(text.substring(start, i));
        start = i + 1;
      }
    }
    elements.add(text.substring(start));
    return elements.stream().map(String::strip).filter(element -> !element.isEmpty()).toList();
  }
}
