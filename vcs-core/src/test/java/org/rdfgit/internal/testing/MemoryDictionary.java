package org.rdfgit.internal.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.term.Terms;

/** The terms of a {@link MemoryArchive}, in a list. */
public final class MemoryDictionary implements Dictionary {
  private final List<String> terms = new ArrayList<>();
  private final Map<String, Integer> ids = new HashMap<>();

  @Override
  public synchronized int[] intern(List<String> batch) {
    return batch.stream().mapToInt(term -> ids.computeIfAbsent(term, this::add)).toArray();
  }

  private int add(String term) {
    terms.add(term);
    return 2 * terms.size() + (Terms.holdsBlank(term) ? 1 : 0);
  }

  @Override
  public synchronized int find(String term) {
    return ids.getOrDefault(term, ABSENT);
  }

  @Override
  public synchronized String term(int id) {
    return terms.get(id / 2 - 1);
  }
}
