package org.rdfgit.internal.base;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Keeps the values that were last asked for. Thread-safe. */
public final class LruCache<K, V> {
  private final int capacity;
  private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);

  public LruCache(int capacity) {
    this.capacity = capacity;
  }

  public synchronized V get(K key, Function<K, V> maker) {
    V value = values.get(key);
    if (value == null) {
      value = maker.apply(key);
      values.put(key, value);
      if (values.size() > capacity) {
        values.remove(values.keySet().iterator().next());
      }
    }
    return value;
  }

  public synchronized Optional<V> peek(K key) {
    return Optional.ofNullable(values.get(key));
  }
}
