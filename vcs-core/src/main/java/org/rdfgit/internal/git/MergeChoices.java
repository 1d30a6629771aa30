package org.rdfgit.internal.git;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rdfgit.MergeOptions;

/**
 * What the user chose for a merge that Git has no record of. The conflicts of one that has stopped
 * depend on it.
 *
 * @param renumbered the new IRIs of terms that their side minted, by the old ones
 */
public record MergeChoices(boolean followsRenames, Map<String, String> renumbered) {
  public static final MergeChoices DEFAULT = new MergeChoices(true, Map.of());

  private static final List<String> NO_RENAMES = List.of("no-renames");

  public static MergeChoices of(MergeOptions options) {
    return new MergeChoices(options.renames(), Map.of());
  }

  public MergeChoices withoutRenumbering() {
    return new MergeChoices(followsRenames, Map.of());
  }

  public MergeChoices withRenumbered(Map<String, String> more) {
    Map<String, String> all = new TreeMap<>(renumbered);
    all.putAll(more);
    return new MergeChoices(followsRenames, all);
  }

  List<List<String>> toRows() {
    List<List<String>> rows = new ArrayList<>(followsRenames ? List.of() : List.of(NO_RENAMES));
    renumbered.forEach((old, now) -> rows.add(List.of(old, now)));
    return rows;
  }

  static MergeChoices fromRows(List<List<String>> rows) {
    Map<String, String> renumbered = new TreeMap<>();
    rows.stream()
        .filter(row -> row.size() == 2)
        .forEach(row -> renumbered.put(row.get(0), row.get(1)));
    return new MergeChoices(!rows.contains(NO_RENAMES), renumbered);
  }
}
