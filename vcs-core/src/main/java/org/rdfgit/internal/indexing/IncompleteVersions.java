package org.rdfgit.internal.indexing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.git.LfsStore;
import org.rdfgit.internal.layout.DatasetMetadata;

/**
 * The versions that were indexed while content was missing from Git LFS.
 *
 * <p>The archive never changes a version, so each attempt at a commit has a key of its own, with a
 * number. An attempt is outdated once anything that it {@link DatasetMetadata#awaited awaits} has
 * arrived.
 */
final class IncompleteVersions {
  private static final String MARK = " lfs";

  private final Archive archive;
  private final Optional<LfsStore> store;

  /** By key. The answers stay until {@link #lookAgain}, so that one operation has one view. */
  private final Map<String, Boolean> outdated = new HashMap<>();

  private int looks;

  IncompleteVersions(Archive archive, Optional<LfsStore> store) {
    this.archive = archive;
    this.store = store;
  }

  static boolean isIncomplete(ArchivedVersion version) {
    return version.key().contains(MARK);
  }

  /** Returns the attempt that holds, for the key that a complete version would have. */
  Optional<ArchivedVersion> find(String key) {
    for (int attempt = 0; ; attempt++) {
      Optional<ArchivedVersion> version = archive.version(key + MARK + attempt);
      if (version.isEmpty() || !isOutdated(version.get().key())) {
        return version;
      }
    }
  }

  /** Returns the key under which to store an attempt. */
  String nextKey(String key) {
    int attempt = 0;
    while (archive.version(key + MARK + attempt).isPresent() && isOutdated(key + MARK + attempt)) {
      attempt++;
    }
    outdated.put(key + MARK + attempt, false);
    return key + MARK + attempt;
  }

  void lookAgain() {
    outdated.clear();
    looks++;
  }

  int looks() {
    return looks;
  }

  /** Versions await those of their parents, in chains that are too long for recursion. */
  private boolean isOutdated(String key) {
    for (Deque<String> open = new ArrayDeque<>(List.of(key)); !outdated.containsKey(key); ) {
      Optional<List<String>> awaited =
          archive
              .version(open.element())
              .map(version -> DatasetMetadata.decode(version.metadata()).awaited());
      Optional<String> unknown =
          awaited.orElse(List.of()).stream()
              .filter(item -> item.contains(MARK) && !outdated.containsKey(item))
              .findFirst();
      if (unknown.isPresent()) {
        open.push(unknown.get());
      } else {
        outdated.put(
            open.pop(), awaited.isEmpty() || awaited.get().stream().anyMatch(this::hasArrived));
      }
    }
    return outdated.getOrDefault(key, true);
  }

  private boolean hasArrived(String item) {
    return item.contains(MARK)
        ? outdated.getOrDefault(item, true)
        : store.filter(objects -> objects.has(item)).isPresent();
  }
}
