package org.rdfgit.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Terms;

/** A dictionary and scratch space, which is all that a syntax needs of an archive. */
final class MemoryArchive implements Dictionary {
  private final Map<String, Integer> ids = new HashMap<>();
  private final Map<Integer, String> terms = new HashMap<>();

  static Archive in(Path folder) {
    Map<String, Object> parts =
        Map.of("dictionary", new MemoryArchive(), "scratch", new Scratch(folder));
    return (Archive)
        Proxy.newProxyInstance(
            Archive.class.getClassLoader(),
            new Class<?>[] {Archive.class},
            (proxy, method, arguments) -> requireNonNull(parts.get(method.getName())));
  }

  @Override
  public int[] intern(List<String> wanted) {
    for (String term : wanted) {
      ids.putIfAbsent(term, 2 * ids.size() + (Terms.holdsBlank(term) ? 3 : 2));
      terms.put(ids.get(term), term);
    }
    return wanted.stream().mapToInt(this::find).toArray();
  }

  @Override
  public int find(String term) {
    return ids.getOrDefault(term, ABSENT);
  }

  @Override
  public String term(int id) {
    return terms.get(id);
  }
}
