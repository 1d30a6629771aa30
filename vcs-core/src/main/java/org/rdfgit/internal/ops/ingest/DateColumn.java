package org.rdfgit.internal.ops.ingest;

import static java.util.Objects.requireNonNull;

import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Listener;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.ops.ingest.DateCell.Order;

/**
 * Reads the dates of a table together: those that are written alike have their numbers in one
 * order, so a single 25/04/2021 settles every 05/03/2020.
 *
 * @param stated the order that the column's name gives
 */
record DateColumn(String table, Optional<Order> stated, Listener listener) {
  private static final Pattern NAME_WITH_ORDER =
      Pattern.compile(
          "date\\W+((?:day|month|year)\\W?first|d+\\W?m+\\W?y+|m+\\W?d+\\W?y+|y+\\W?m+\\W?d+)\\W*");
  private static final String WRITE_ISO = "write the dates as 2024-05-31.";

  private record Entry(long line, DateCell cell) {
    boolean fits(Order order) {
      return cell.readings().containsKey(order);
    }

    OffsetDateTime in(Order order) {
      return requireNonNull(cell.readings().get(order));
    }

    String quoted() {
      return "'" + cell.text() + "'";
    }
  }

  /** Returns the order in a lower-case name like {@code date (day first)} or {@code date d/m/y}. */
  static Optional<Order> orderIn(String name) {
    Matcher order = NAME_WITH_ORDER.matcher(name);
    return Stream.of(Order.values())
        .filter(each -> order.matches() && each.words().charAt(0) == order.group(1).charAt(0))
        .findFirst();
  }

  /** Returns the date of each cell, by line. */
  Map<Long, OffsetDateTime> read(SortedMap<Long, String> cells) {
    Map<List<Object>, List<Entry>> alike = new LinkedHashMap<>();
    cells.forEach(
        (line, text) -> {
          DateCell cell = DateCell.of(text).orElseThrow(() -> unreadable(line, text));
          alike
              .computeIfAbsent(List.of(cell.separator(), cell.form()), unused -> new ArrayList<>())
              .add(new Entry(line, cell));
        });
    Map<Long, OffsetDateTime> dates = new HashMap<>();
    for (List<Entry> group : alike.values()) {
      Order order = orderOf(group);
      for (Entry entry : group) {
        if (entry.in(order).toEpochSecond() < 0) {
          throw Errors.badInput(
              place(entry.line()),
              "Git cannot store the date " + entry.quoted() + ", which is before 1970");
        }
        dates.put(entry.line(), entry.in(order));
      }
      warnOfConvention(group.get(0), order);
    }
    return dates;
  }

  private Order orderOf(List<Entry> group) {
    List<Order> considered = stated.map(List::of).orElseGet(() -> usualOrders(group));
    List<Order> fitting = considered.stream().filter(order -> fits(group, order)).toList();
    if (fitting.isEmpty()) {
      throw noOrderFits(group, considered);
    }
    for (Entry entry : group) {
      if (fitting.stream().map(entry::in).distinct().count() > 1) {
        throw ambiguous(entry, fitting);
      }
    }
    return fitting.get(0);
  }

  /**
   * Nearly every 25/04/21 could also start with its year, which is rarely meant. That order counts
   * with dashes, as in ISO 8601, and where it alone lets the rows follow each other in time.
   */
  private static List<Order> usualOrders(List<Entry> group) {
    List<Order> yearLast = List.of(Order.DAY_FIRST, Order.MONTH_FIRST);
    boolean yearMayLead =
        group.get(0).cell().separator().equals("-")
            || (ascends(group, Order.YEAR_FIRST)
                && yearLast.stream().noneMatch(order -> ascends(group, order)));
    return yearMayLead ? List.of(Order.values()) : yearLast;
  }

  private static boolean fits(List<Entry> group, Order order) {
    return group.stream().allMatch(entry -> entry.fits(order));
  }

  private static boolean ascends(List<Entry> group, Order order) {
    List<OffsetDateTime> dates =
        fits(group, order) ? group.stream().map(entry -> entry.in(order)).toList() : List.of();
    return !dates.isEmpty() && dates.equals(dates.stream().sorted().toList());
  }

  private RdfGitException unreadable(long line, String text) {
    return Errors.badInput(
        place(line),
        "cannot read the date '" + text + "'",
        "It needs a year, a month and a day that exists, and a time zone must be an offset.",
        "Write it as 2024-05-31 or 2024-05-31T14:00:00+02:00.");
  }

  private RdfGitException ambiguous(Entry entry, List<Order> orders) {
    return Errors.badInput(
        place(entry.line()),
        entry.quoted()
            + " is "
            + orders.stream()
                .map(order -> entry.in(order).toLocalDate() + " with the " + order.words())
                .collect(Collectors.joining(" or "))
            + ", and no other date of the column tells which",
        orders.stream()
            .map(order -> "'date (" + order.words() + ")'")
            .collect(Collectors.joining(" or ", "Name the column ", ", or " + WRITE_ISO)));
  }

  private RdfGitException noOrderFits(List<Entry> group, List<Order> orders) {
    List<Entry> misfits = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    for (Order order : orders) {
      Entry entry = group.stream().filter(each -> !each.fits(order)).findFirst().orElseThrow();
      misfits.add(entry);
      reasons.add(
          entry.quoted() + " in line " + entry.line() + " cannot have the " + order.words());
    }
    return Errors.badInput(
        place(misfits.stream().mapToLong(Entry::line).max().orElseThrow()),
        (stated.isPresent()
                ? "the dates are not as the column's name says: "
                : "the dates are not all in one order: ")
            + String.join(", and ", reasons),
        "Mend that row, or " + WRITE_ISO);
  }

  private void warnOfConvention(Entry first, Order order) {
    String convention =
        switch (first.cell().form()) {
          case COMPLETE -> "";
          case SHORT_YEAR -> "years of two digits count from 1970 to 2069";
          case SERIAL -> "numbers count days as in a spreadsheet's 1900 date system";
        };
    if (!convention.isEmpty()) {
      listener.warning(
          place(first.line())
              + ": "
              + first.quoted()
              + " is read as "
              + first.in(order).toLocalDate()
              + "; "
              + convention);
    }
  }

  private Place place(long line) {
    return new Place(table, line, 0);
  }
}
