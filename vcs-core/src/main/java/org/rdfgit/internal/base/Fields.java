package org.rdfgit.internal.base;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows of arbitrary strings as one text, for what the archive stores on the core's behalf. */
public final class Fields {
  private Fields() {}

  public static String join(List<List<String>> rows) {
    return rows.stream()
        .map(row -> row.stream().map(Fields::escape).collect(Collectors.joining("\t")))
        .collect(Collectors.joining("\n"));
  }

  public static List<List<String>> split(String text) {
    return text.lines()
        .map(row -> Stream.of(row.split("\t", -1)).map(Fields::unescape).toList())
        .toList();
  }

  private static String escape(String field) {
    return field
        .replace("%", "%p")
        .replace("\t", "%t")
        .replace("\n", "%n")
        .replace("\r", "%r")
        .replace("\0", "%0");
  }

  private static String unescape(String field) {
    return field
        .replace("%0", "\0")
        .replace("%r", "\r")
        .replace("%n", "\n")
        .replace("%t", "\t")
        .replace("%p", "%");
  }
}
