package org.rdfgit.internal.ops.adopt;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** The files that may still be sources, and why each of the others is none. */
final class Candidates {
  private final Set<FileHistory> open;
  private final Map<FileHistory, Reason> left = new HashMap<>();

  Candidates(Collection<FileHistory> files) {
    open = new LinkedHashSet<>(files);
  }

  List<FileHistory> files() {
    return List.copyOf(open);
  }

  boolean contains(FileHistory file) {
    return open.contains(file);
  }

  Optional<Reason> reason(FileHistory file) {
    return Optional.ofNullable(left.get(file));
  }

  long countLeft(Reason reason) {
    return left.values().stream().filter(reason::equals).count();
  }

  /** Leaves out the files for which a rule has a reason. A rule that fits all tells nothing. */
  void leave(Function<FileHistory, Optional<Reason>> rule) {
    Map<FileHistory, Reason> found = new HashMap<>();
    files().forEach(file -> rule.apply(file).ifPresent(reason -> found.put(file, reason)));
    if (found.size() < open.size()) {
      found.forEach(this::leave);
    }
  }

  void leaveIf(Predicate<FileHistory> rule, Reason reason) {
    leave(file -> Optional.of(reason).filter(unused -> rule.test(file)));
  }

  void leave(FileHistory file, Reason reason) {
    open.remove(file);
    left.put(file, reason);
  }

  void restore(FileHistory file) {
    left.remove(file);
    open.add(file);
  }

  /** Returns the sets of two or more files that have one key. */
  List<List<FileHistory>> groups(Function<FileHistory, Optional<String>> key) {
    Map<String, List<FileHistory>> groups = new LinkedHashMap<>();
    open.forEach(
        file ->
            key.apply(file)
                .ifPresent(
                    name -> groups.computeIfAbsent(name, unused -> new ArrayList<>()).add(file)));
    return groups.values().stream().filter(group -> group.size() > 1).toList();
  }
}
