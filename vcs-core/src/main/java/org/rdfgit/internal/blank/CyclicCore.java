package org.rdfgit.internal.blank;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/**
 * Orders the part of a structure that has cycles, through RDFC-1.0. That algorithm sees only hashes
 * of statements, so it needs to know nothing of triple terms, text direction or graphs.
 */
final class CyclicCore {
  private static final String NAMESPACE = "urn:rdfgit:";

  private final Map<Vertex, String> names = new LinkedHashMap<>();
  private final List<Statement> encoded = new ArrayList<>();
  private final Map<String, String> canonical;

  CyclicCore(List<Vertex> core, List<Statement> structure) {
    for (Vertex vertex : core) {
      if (vertex.isBlank() || vertex.neighbours.size() > 2) {
        names.put(vertex, "_:v" + names.size());
      }
    }
    core.forEach(this::encode);
    canonical = Rdfc.labels(encoded, structure);
  }

  private void encode(Vertex vertex) {
    String hash = NAMESPACE + vertex.hash;
    if (vertex.isBlank()) {
      add(name(vertex), NAMESPACE + "node", Terms.iri(hash));
    } else if (vertex.neighbours.size() == 2) {
      add(name(vertex.neighbours.get(0)), hash, name(vertex.neighbours.get(1)));
    } else {
      for (int position = 0; position < vertex.neighbours.size(); position++) {
        if (!vertex.neighbours.get(position).peeled) {
          add(name(vertex), hash + ':' + position, name(vertex.neighbours.get(position)));
        }
      }
    }
  }

  private void add(String subject, String predicate, String object) {
    encoded.add(new Statement(subject, Terms.iri(predicate), object, Statement.DEFAULT_GRAPH));
  }

  private String name(Vertex vertex) {
    return requireNonNull(names.get(vertex));
  }

  private String canonical(String name) {
    return requireNonNull(canonical.get(name));
  }

  /** Returns the SHA-256 of the encoding's canonical N-Quads. */
  String hash() {
    return DigestUtils.sha256Hex(
        encoded.stream()
            .map(statement -> statement.mapBlanks(this::canonical).toNQuads() + '\n')
            .sorted()
            .collect(Collectors.joining()));
  }

  /** Returns the vertices from which anything can hang, in the order of their canonical labels. */
  List<Vertex> inCanonicalOrder() {
    return names.keySet().stream()
        .sorted(Comparator.comparingInt(vertex -> Rdfc.number(canonical(name(vertex)))))
        .toList();
  }
}
