package org.rdfgit.internal.bench;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Diff;
import org.rdfgit.Matches;
import org.rdfgit.Presence;
import org.rdfgit.Version;

/**
 * BEAR's query atoms: VM, DM and V. Checks rdfgit's answers to an oracle's patterns, and returns
 * the work of reading them.
 */
record QueryAtoms(Store store, Oracle oracle) {
  static Quad quad(Triple pattern) {
    return Quad.create(Node.ANY, pattern);
  }

  /** Reads every row, so that none can be counted without being made. */
  static <T> long drain(Stream<T> rows) {
    return rows.mapToLong(row -> row == null ? 0 : 1).sum();
  }

  LongSupplier vm(int position) {
    Version version = store.at(position);
    for (Triple pattern : oracle.patterns) {
      Oracle.require(
          "VM " + pattern,
          version.find(quad(pattern)).stream()
              .map(Quad::asTriple)
              .filter(Oracle::isGround)
              .collect(Collectors.toSet()),
          oracle.at(position, pattern));
    }
    return reading(oracle.patterns, version::find);
  }

  /** Takes the patterns that give a thousand results or more, if any does. */
  Optional<LongSupplier> dm(int from, int to) {
    Diff diff = store.repository.diff(store.id(from), store.id(to));
    for (Triple pattern : oracle.patterns) {
      Oracle.require(
          "DM " + pattern,
          diff.find(quad(pattern)).stream()
              .filter(change -> Oracle.isGround(change.quad().asTriple()))
              .map(change -> Map.entry(change.quad().asTriple(), change.added()))
              .collect(Collectors.toSet()),
          oracle.between(from, to, pattern));
    }
    List<Triple> large =
        Stream.concat(oracle.patterns.stream(), Stream.of(Triple.ANY))
            .filter(pattern -> diff.find(quad(pattern)).count() >= 1000)
            .toList();
    return large.isEmpty() ? Optional.empty() : Optional.of(reading(large, diff::find));
  }

  LongSupplier v() {
    String last = store.lastId();
    Function<Quad, Matches<Presence>> history = pattern -> store.repository.history(last, pattern);
    for (Triple pattern : oracle.patterns) {
      Oracle.require(
          "V " + pattern,
          history.apply(quad(pattern)).stream()
              .filter(row -> Oracle.isGround(row.quad().asTriple()))
              .map(row -> Map.entry(row.quad().asTriple(), flips(row)))
              .collect(Collectors.toSet()),
          oracle.history(pattern));
    }
    return reading(oracle.patterns, history);
  }

  private static List<Integer> flips(Presence row) {
    return row.ranges().stream().flatMap(run -> Stream.of(run.first(), run.last() + 1)).toList();
  }

  private static <T> LongSupplier reading(List<Triple> patterns, Function<Quad, Matches<T>> query) {
    return () ->
        patterns.stream().mapToLong(pattern -> drain(query.apply(quad(pattern)).stream())).sum();
  }
}
