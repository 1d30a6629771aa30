package org.rdfgit.internal.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rdfgit.Listener;
import org.rdfgit.internal.term.Prefixes;

/**
 * What is known of a dataset besides its statements. The archive stores it with each version.
 *
 * @param awaited the missing objects of Git LFS that could change it, and the keys of the versions
 *     through which it depends on more
 * @param conflictingPrefixes all bindings of the prefixes that files bind differently; {@code
 *     prefixes} has the first of each
 */
public record DatasetMetadata(
    Prefixes prefixes,
    List<UnreadableFile> unreadable,
    List<String> awaited,
    List<PrefixBinding> conflictingPrefixes) {
  public static final DatasetMetadata NONE = new DatasetMetadata(Prefixes.NONE, List.of());

  public DatasetMetadata(Prefixes prefixes, List<UnreadableFile> unreadable) {
    this(prefixes, unreadable, List.of());
  }

  public DatasetMetadata(Prefixes prefixes, List<UnreadableFile> unreadable, List<String> awaited) {
    this(prefixes, unreadable, awaited, List.of());
  }

  public DatasetMetadata withConflictingPrefixes(List<PrefixBinding> bindings) {
    return new DatasetMetadata(prefixes, unreadable, awaited, bindings);
  }

  public static DatasetMetadata decode(String text) {
    List<String> awaited = new ArrayList<>();
    Map<String, String> prefixes = new HashMap<>();
    List<UnreadableFile> unreadable = new ArrayList<>();
    List<PrefixBinding> bindings = new ArrayList<>();
    for (List<String> row : JsonRows.decode(text)) {
      if (row.size() == 1) {
        awaited.add(row.get(0));
      } else if (row.size() == 2) {
        prefixes.put(row.get(0), row.get(1));
      } else if (row.size() == 3) {
        bindings.add(new PrefixBinding(row.get(0), row.get(1), row.get(2)));
      } else {
        unreadable.add(UnreadableFile.fromFields(row));
      }
    }
    return new DatasetMetadata(new Prefixes(prefixes), unreadable, awaited, bindings);
  }

  public String encode() {
    List<List<String>> rows = new ArrayList<>();
    prefixes.asMap().forEach((prefix, namespace) -> rows.add(List.of(prefix, namespace)));
    unreadable.forEach(file -> rows.add(file.toFields()));
    awaited.forEach(item -> rows.add(List.of(item)));
    conflictingPrefixes.forEach(
        each -> rows.add(List.of(each.prefix(), each.namespace(), each.path())));
    return JsonRows.encode(rows);
  }

  /** Returns the files whose content Git LFS lacks. */
  public List<UnreadableFile> missing() {
    return unreadable.stream().filter(file -> file.awaited().isPresent()).toList();
  }

  public Optional<UnreadableFile> unreadable(String path) {
    return unreadable.stream().filter(file -> file.path().equals(path)).findFirst();
  }

  /** Throws the error of the first file that is unreadable here and not, as it is, in any other. */
  public void requireNothingNewlyUnreadable(List<DatasetMetadata> others) {
    for (UnreadableFile file : unreadable) {
      Stream<UnreadableFile> earlier =
          others.stream().flatMap(other -> other.unreadable(file.path()).stream());
      if (earlier.noneMatch(old -> old.blob().equals(file.blob()))) {
        throw file.error();
      }
    }
  }

  /** Tells of the unreadable files that an operation leaves alone. */
  public void warnOfUnreadable(Listener listener) {
    String mend = ". Mend it, or name it under dataset.exclude in .rdfgit/config";
    for (UnreadableFile file : unreadable) {
      listener.warning(
          file.warning() + (file.awaited().isPresent() ? ". Fetch it: git lfs fetch" : mend));
    }
  }
}
