package org.rdfgit.internal.server.http;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The media types that a client takes, with their weights (RFC 9110, 12.5.1). */
final class Accept {
  private static final String ANY = "*/*";

  /** Wider than the grammar, since Java's own client writes {@code q=.2}. */
  private static final Pattern WEIGHT = Pattern.compile("1(\\.0*)?|0\\.?|0?\\.[0-9]+");

  /** From the least specific to the most. */
  private enum Kind {
    ANY_TYPE,
    ANY_SUBTYPE,
    /** With a parameter that no answer has, such as a profile. The plain type is the next best. */
    VARIANT,
    TYPE,
    TYPE_IN_UTF_8
  }

  private record Range(String type, Kind kind, double weight, int position) {
    boolean covers(String offer) {
      return switch (kind) {
        case ANY_TYPE -> true;
        case ANY_SUBTYPE -> offer.startsWith(type.substring(0, type.length() - 1));
        case VARIANT -> weight > 0 && type.equals(offer);
        case TYPE, TYPE_IN_UTF_8 -> type.equals(offer);
      };
    }
  }

  private static final Comparator<Range> BEST_FIRST =
      Comparator.comparingDouble(Range::weight)
          .thenComparing(range -> range.kind() != Kind.ANY_TYPE)
          .thenComparing(range -> range.kind() != Kind.ANY_SUBTYPE)
          .reversed()
          .thenComparingInt(Range::position);

  private final List<Range> ranges = new ArrayList<>();

  /**
   * Reads the header. A range that is malformed is left out, and no range at all means any type.
   */
  Accept(String header) {
    for (String element : HeaderValues.split(header.toLowerCase(Locale.ROOT), ',')) {
      parse(HeaderValues.split(element, ';'), ranges.size()).ifPresent(ranges::add);
    }
    if (ranges.isEmpty()) {
      ranges.add(new Range(ANY, Kind.ANY_TYPE, 1, 0));
    }
  }

  private static Optional<Range> parse(List<String> parts, int position) {
    if (parts.isEmpty() || !(parts.get(0).contains("/") || parts.get(0).equals("*"))) {
      return Optional.empty();
    }
    String type = parts.get(0);
    Kind kind = Kind.TYPE;
    String weight = "1";
    for (String part : parts.subList(1, parts.size())) {
      String parameter = part.replaceAll("[\\s\"]", "");
      if (parameter.startsWith("q=")) {
        weight = parameter.substring(2);
        break;
      }
      boolean fits = kind != Kind.VARIANT && parameter.equals("charset=utf-8");
      kind = fits ? Kind.TYPE_IN_UTF_8 : Kind.VARIANT;
    }
    if (type.equals(ANY) || type.equals("*")) {
      kind = Kind.ANY_TYPE;
    } else if (type.endsWith("/*")) {
      kind = Kind.ANY_SUBTYPE;
    }
    return WEIGHT.matcher(weight).matches()
        ? Optional.of(new Range(type, kind, Double.parseDouble(weight), position))
        : Optional.empty();
  }

  /** Returns the most specific range that covers a type, which alone gives it its weight. */
  private Optional<Range> rangeOf(String offer) {
    return ranges.stream()
        .filter(range -> range.covers(offer))
        .max(Comparator.comparing(Range::kind).thenComparingDouble(Range::weight));
  }

  /**
   * Returns the offer of the highest weight. Among equals, a named type goes before a wildcard's;
   * then the client's order decides, and then that of the offers.
   */
  Optional<String> best(List<String> offers) {
    return offers.stream()
        .filter(offer -> rangeOf(offer).filter(range -> range.weight() > 0).isPresent())
        .sorted(Comparator.comparing(offer -> rangeOf(offer).orElseThrow(), BEST_FIRST))
        .findFirst();
  }

  /** Tells whether a type has the weight 0. */
  boolean refuses(String type) {
    return rangeOf(type).filter(range -> range.weight() == 0).isPresent();
  }

  /** Tells whether HTML goes before the other offers. It loses to any that is as good. */
  boolean prefersHtmlTo(List<String> others) {
    List<String> offers = Stream.concat(others.stream(), Stream.of(Exchange.HTML)).toList();
    return best(offers).equals(Optional.of(Exchange.HTML));
  }

  /** Tells whether HTML goes before plain text, RDF, and all other data that the client names. */
  boolean prefersHtml() {
    Stream<String> named =
        ranges.stream().map(Range::type).filter(type -> !type.matches(".*(html.*|\\*)")).limit(100);
    return prefersHtmlTo(Stream.concat(Stream.of("text/plain", "text/turtle"), named).toList());
  }
}
