package org.rdfgit.internal.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rdfgit.Listener;
import org.rdfgit.internal.base.Fields;
import org.rdfgit.internal.term.Prefixes;

/** What is known of a dataset besides its statements. The archive stores it with each version. */
public record Notes(Prefixes prefixes, List<Unreadable> unreadable) {
  public static final Notes NONE = new Notes(Prefixes.NONE, List.of());

  public static Notes decode(String text) {
    Map<String, String> prefixes = new HashMap<>();
    List<Unreadable> unreadable = new ArrayList<>();
    for (List<String> row : Fields.split(text)) {
      if (row.size() == 2) {
        prefixes.put(row.get(0), row.get(1));
      } else {
        unreadable.add(Unreadable.fromFields(row));
      }
    }
    return new Notes(new Prefixes(prefixes), unreadable);
  }

  public String encode() {
    List<List<String>> rows = new ArrayList<>();
    prefixes.asMap().forEach((prefix, namespace) -> rows.add(List.of(prefix, namespace)));
    unreadable.forEach(file -> rows.add(file.toFields()));
    return Fields.join(rows);
  }

  public Optional<Unreadable> unreadable(String path) {
    return unreadable.stream().filter(file -> file.path().equals(path)).findFirst();
  }

  /** Throws the error of the first file that is unreadable here and not, as it is, in any other. */
  public void requireNothingNewlyUnreadable(List<Notes> others) {
    for (Unreadable file : unreadable) {
      if (others.stream()
          .noneMatch(
              other ->
                  other
                      .unreadable(file.path())
                      .filter(old -> old.blob().equals(file.blob()))
                      .isPresent())) {
        throw file.error();
      }
    }
  }

  /** Tells of the unreadable files that an operation leaves alone. */
  public void warnOfUnreadable(Listener listener) {
    unreadable.forEach(
        file ->
            listener.warning(
                file.warning() + ". Mend it, or name it under dataset.exclude in .rdfgit/config"));
  }
}
