package org.rdfgit.internal.ops.ingest;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.git.Signatures;

/**
 * A date as a spreadsheet writes it, with every way to read it.
 *
 * @param separator what stands between the numbers, if their order is open; else empty
 * @param readings by the orders in which it is a date. One that shows its order is the same in all.
 */
record DateCell(String text, Form form, String separator, Map<Order, OffsetDateTime> readings) {
  /** The orders of a date's numbers. */
  enum Order {
    DAY_FIRST(2, 1, 0),
    MONTH_FIRST(2, 0, 1),
    YEAR_FIRST(0, 1, 2);

    private final int year;
    private final int month;
    private final int day;

    Order(int year, int month, int day) {
      this.year = year;
      this.month = month;
      this.day = day;
    }

    String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** What a date leaves to convention. */
  enum Form {
    COMPLETE,
    SHORT_YEAR,
    SERIAL
  }

  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
  private static final int SECONDS_A_DAY = 86_400;

  /** Git stores no earlier date. */
  private static final int FIRST_YEAR = 1970;

  private static final Pattern SERIAL = Pattern.compile("\\d{5}(?:[.,]\\d+)?");
  private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
  private static final Pattern TIME =
      Pattern.compile(
          "(?:\\s|(?<=\\d)t)(?<hour>\\d\\d?)(?=:| ?[ap]\\.? ?m)"
              + "(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,]\\d+)?)?)?"
              + " ?(?:(?<half>[ap])\\.? ?m\\.?)? ?(?:z|utc|gmt|uhr)? ?(?<offset>[+-]\\d\\d?(?::?\\d\\d)?)?$");
  private static final Pattern PART = Pattern.compile("[0-9]+|\\p{L}+");
  private static final Pattern NUMBERS = Pattern.compile("\\d ?(\\D) ?\\d");
  private static final Pattern PUNCTUATION = Pattern.compile("[ ,./'’-]*");

  /** Words that stand between the parts of a date and say nothing. */
  private static final Set<String> FILLERS =
      Set.of("st nd rd th of the at de del er um à г 年 月 日 년 월 일".split(" "));

  /** Reads a cell, unless it is no date in any order. */
  static Optional<DateCell> of(String text) {
    try {
      return Optional.of(settled(text, Form.COMPLETE, Signatures.date(text, LocalTime.MIDNIGHT)));
    } catch (RdfGitException notAsGitHasIt) {
      try {
        return fromSpreadsheet(text).filter(cell -> !cell.readings().isEmpty());
      } catch (DateTimeException e) {
        return Optional.empty();
      }
    }
  }

  private static DateCell settled(String text, Form form, OffsetDateTime date) {
    Map<Order, OffsetDateTime> readings = new EnumMap<>(Order.class);
    List.of(Order.values()).forEach(order -> readings.put(order, date));
    return new DateCell(text, form, "", readings);
  }

  private static Optional<DateCell> fromSpreadsheet(String text) {
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\s+", " ");
    if (SERIAL.matcher(plain).matches()) {
      long seconds = Math.round(Double.parseDouble(plain.replace(',', '.')) * SECONDS_A_DAY);
      OffsetDateTime date =
          SERIAL_ZERO.atStartOfDay().plusSeconds(seconds).atOffset(ZoneOffset.UTC);
      return Optional.of(settled(text, Form.SERIAL, date));
    }
    Matcher clock = TIME.matcher(plain);
    boolean hasTime = clock.find();
    OffsetTime time = hasTime ? time(clock) : LocalTime.MIDNIGHT.atOffset(ZoneOffset.UTC);
    String day = hasTime ? plain.substring(0, clock.start()) : plain;
    return fromParts(
        text,
        COMPACT.matcher(day).matches() ? COMPACT.matcher(day).replaceFirst("$1-$2-$3") : day,
        time);
  }

  private static OffsetTime time(Matcher clock) {
    int hour = number(clock, "hour");
    if (clock.group("half") != null) {
      if (hour > 12) {
        throw new DateTimeException("no hour of a twelve-hour clock");
      }
      hour = hour % 12 + (clock.group("half").equals("p") ? 12 : 0);
    }
    String offset = Objects.requireNonNullElse(clock.group("offset"), "Z");
    return LocalTime.of(hour, number(clock, "minute"), number(clock, "second"))
        .atOffset(ZoneOffset.of(offset.replaceFirst("^([+-])(\\d:)", "$10$2")));
  }

  private static int number(Matcher clock, String group) {
    return Integer.parseInt(Objects.requireNonNullElse(clock.group(group), "0"));
  }

  private static Optional<DateCell> fromParts(String text, String day, OffsetTime time) {
    List<String> parts =
        new ArrayList<>(
            PART.matcher(day)
                .results()
                .map(MatchResult::group)
                .filter(part -> !FILLERS.contains(part))
                .toList());
    Set<DayOfWeek> weekdays =
        parts.size() == 4 && !isNumber(parts.get(0))
            ? CalendarNames.weekdays(parts.remove(0))
            : Set.of(DayOfWeek.values());
    if (parts.size() != 3 || !PUNCTUATION.matcher(PART.matcher(day).replaceAll("")).matches()) {
      return Optional.empty();
    }
    boolean yearLeads =
        isNumber(parts.get(0)) && (parts.get(0).length() == 4 || day.matches(".*[年년].*"));
    Optional<Order> shown =
        yearLeads
            ? Optional.of(Order.YEAR_FIRST)
            : !isNumber(parts.get(0))
                ? Optional.of(Order.MONTH_FIRST)
                : !isNumber(parts.get(1)) ? Optional.of(Order.DAY_FIRST) : Optional.empty();
    Form form = parts.get(yearLeads ? 0 : 2).length() == 2 ? Form.SHORT_YEAR : Form.COMPLETE;
    Map<Order, OffsetDateTime> readings = new EnumMap<>(Order.class);
    for (Order order : Order.values()) {
      date(parts, shown.orElse(order))
          .filter(date -> weekdays.contains(date.getDayOfWeek()))
          .ifPresent(date -> readings.put(order, date.atTime(time)));
    }
    Matcher numbers = NUMBERS.matcher(day);
    String separator = shown.isPresent() ? "" : numbers.find() ? numbers.group(1) : " ";
    return Optional.of(new DateCell(text, form, separator, readings));
  }

  private static Optional<LocalDate> date(List<String> parts, Order order) {
    String year = parts.get(order.year);
    String month = parts.get(order.month);
    String day = parts.get(order.day);
    List<Integer> months =
        month.matches("\\d\\d?")
            ? List.of(Integer.parseInt(month))
            : isNumber(month)
                ? List.of()
                : CalendarNames.months(month).stream().map(Month::getValue).toList();
    if (!year.matches("\\d\\d|\\d{4}") || !day.matches("\\d\\d?") || months.size() != 1) {
      return Optional.empty();
    }
    int number = Integer.parseInt(year);
    int fullYear =
        year.length() == 4 ? number : FIRST_YEAR + Math.floorMod(number - FIRST_YEAR, 100);
    try {
      return Optional.of(LocalDate.of(fullYear, months.get(0), Integer.parseInt(day)));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static boolean isNumber(String part) {
    return Character.isDigit(part.charAt(0));
  }
}
