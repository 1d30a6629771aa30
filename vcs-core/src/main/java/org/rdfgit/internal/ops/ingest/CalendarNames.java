package org.rdfgit.internal.ops.ingest;

import java.text.Normalizer;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names of months and weekdays, in English and in the other languages of Europe. */
final class CalendarNames {
  private static final List<String> OTHER_LANGUAGES =
      List.of("de fr es it pt nl sv da nb fi pl cs hu ro tr el ru uk".split(" "));
  private static final int SHORTEST = 3;

  private CalendarNames() {}

  /** Returns the months that a word names or abbreviates. English comes before other languages. */
  static Set<Month> months(String word) {
    return named(
        word, Month.values(), (month, style) -> locale -> month.getDisplayName(style, locale));
  }

  static Set<DayOfWeek> weekdays(String word) {
    return named(
        word, DayOfWeek.values(), (day, style) -> locale -> day.getDisplayName(style, locale));
  }

  private interface Name {
    String in(Locale locale);
  }

  private static <T> Set<T> named(String word, T[] values, BiFunction<T, TextStyle, Name> names) {
    String wanted = plain(word);
    for (List<String> languages : List.of(List.of("en"), OTHER_LANGUAGES)) {
      Set<T> found =
          Arrays.stream(values)
              .filter(
                  value ->
                      Stream.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)
                          .map(style -> names.apply(value, style))
                          .flatMap(
                              name -> languages.stream().map(Locale::forLanguageTag).map(name::in))
                          .map(CalendarNames::plain)
                          .anyMatch(
                              name ->
                                  wanted.length() < SHORTEST
                                      ? name.equals(wanted)
                                      : name.startsWith(wanted)))
              .collect(Collectors.toSet());
      if (!found.isEmpty()) {
        return found;
      }
    }
    return Set.of();
  }

  /** Excel abbreviates the German name of March in its own way. */
  private static String plain(String word) {
    String letters =
        Normalizer.normalize(word, Normalizer.Form.NFC).toLowerCase(Locale.ROOT).replace(".", "");
    return letters.equals("mrz") ? "märz" : letters;
  }
}
