package org.rdfgit.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.internal.syntax.Outline.Section;
import org.rdfgit.internal.syntax.Outline.Unit;

/** Decides between the units that the two sides put in one place. */
final class UnitOrder {
  /** The ways in which people and editors sort: by IRI, by the name as written, by local name. */
  private static final List<Comparator<Unit>> ORDERS =
      Stream.<Function<Unit, String>>of(
              Unit::rank, UnitOrder::firstWord, unit -> unit.rank().replaceFirst("^.*[#/]", ""))
          .flatMap(
              key ->
                  Stream.of(
                      Comparator.comparing(key),
                      Comparator.comparing(key, String.CASE_INSENSITIVE_ORDER)))
          .toList();

  private final Outline base;
  private final Outline ours;
  private final Outline theirs;
  private final Map<List<Section>, Optional<Comparator<Unit>>> orders = new HashMap<>();

  UnitOrder(Outline base, Outline ours, Outline theirs) {
    this.base = base;
    this.ours = ours;
    this.theirs = theirs;
  }

  /** Tells whether a unit of one side must come before a unit of the other. */
  boolean precedes(String key, String otherKey) {
    Unit unit = unit(key);
    Unit other = unit(otherKey);
    if (unit.section().isHeader != other.section().isHeader) {
      return unit.section().isHeader;
    }
    if (!unit.section().key.equals(other.section().key)) {
      boolean isApart = isInOwnSection(unit);
      if (isApart || isInOwnSection(other)) {
        return !isApart;
      }
    }
    boolean comparable = !unit.rank().isEmpty() && !other.rank().isEmpty();
    Optional<Comparator<Unit>> order =
        comparable
            ? orders.computeIfAbsent(List.of(unit.section(), other.section()), UnitOrder::orderOf)
            : Optional.empty();
    // What has no order takes the place of what its side removed.
    return order
        .map(sorted -> sorted.compare(unit, other) < 0)
        .orElse(base.units.containsKey(otherKey));
  }

  private Unit unit(String key) {
    return requireNonNull(ours.units.getOrDefault(key, theirs.units.get(key)));
  }

  /** Tells whether a unit stands under comments that its side added. */
  private boolean isInOwnSection(Unit unit) {
    String key = unit.section().key;
    return !key.isEmpty() && !(ours.units.containsKey(key) && theirs.units.containsKey(key));
  }

  /** Returns the order that nearly all blocks of some sections follow. */
  private static Optional<Comparator<Unit>> orderOf(List<Section> sections) {
    int size = sections.stream().mapToInt(section -> section.ranked.size()).sum();
    Comparator<Unit> best = null;
    int fewest = size / 10 + 1;
    for (Comparator<Unit> order : ORDERS) {
      int descents = sections.stream().mapToInt(section -> descents(section.ranked, order)).sum();
      if (descents < fewest) {
        best = order;
        fewest = descents;
      }
    }
    return Optional.ofNullable(best);
  }

  private static int descents(List<Unit> units, Comparator<Unit> order) {
    int descents = 0;
    for (int i = 1; i < units.size(); i++) {
      Unit before = units.get(i - 1);
      Unit unit = units.get(i);
      descents += !before.rank().equals(unit.rank()) && order.compare(before, unit) >= 0 ? 1 : 0;
    }
    return descents;
  }

  private static String firstWord(Unit unit) {
    int end = StringUtils.indexOfAny(unit.body(), " \t\r\n");
    return end < 0 ? unit.body() : unit.body().substring(0, end);
  }
}
