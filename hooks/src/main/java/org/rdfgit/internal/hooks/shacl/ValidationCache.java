package org.rdfgit.internal.hooks.shacl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Statement;

/**
 * Remembers for one commit which nodes may fail some shapes, so that a dataset near it needs only
 * those validated, and the ones that its differences can affect.
 *
 * <p>The file, in the archive's folder, has a line each for a hash of the shapes, the version's key
 * and each node, and last for a hash of those lines. Any other content is ignored.
 */
final class ValidationCache {
  private static final int MOST_NODES = 20_000;

  private final Archive archive;
  private final Dictionary dictionary;
  private final ShapeReach reach;
  private final String shapesHash;
  private final Path file;

  ValidationCache(Archive archive, Graph shapesGraph) {
    this.archive = archive;
    dictionary = archive.dictionary();
    reach = new ShapeReach(shapesGraph);
    shapesHash =
        DigestUtils.sha256Hex(
            shapesGraph.stream()
                .map(triple -> Statement.of(Quad.create(Quad.defaultGraphIRI, triple)).toRecord())
                .sorted()
                .collect(Collectors.joining("\n")));
    file = archive.scratch().folder().resolve("suspects");
  }

  /** Returns the only nodes of a dataset that may fail, if that is known. */
  Optional<Set<Node>> nodesToValidate(Dataset dataset) {
    List<String> lines = read();
    boolean sameShapes = lines.size() > 1 && lines.get(0).equals(shapesHash);
    Optional<ArchivedVersion> known = sameShapes ? archive.version(lines.get(1)) : Optional.empty();
    if (known.isEmpty()) {
      return Optional.empty();
    }
    Cursor<IdChange> delta = archive.delta(known.get(), dataset.archived(), IdPattern.ALL);
    Changeset changes =
        Changeset.of(delta, archive.scratch()).then(dataset.pending(), archive.scratch());
    return affected(changes, dataset.quads())
        .map(terms -> Stream.concat(terms.stream(), lines.stream().skip(2)))
        .map(terms -> terms.map(Nodes::decode).collect(Collectors.toSet()));
  }

  private Optional<List<String>> affected(Changeset changes, QuadSource data) {
    return reach
        .touchedBy(changes, dictionary, MOST_NODES)
        .flatMap(terms -> reach.around(terms, data, dictionary, MOST_NODES))
        .map(nodes -> nodes.intStream().mapToObj(dictionary::term).toList());
  }

  /** Stores what a dataset's failing focus nodes say about the commit that it stands on. */
  void remember(Dataset dataset, Set<Node> failing) {
    Optional<List<String>> changed = affected(dataset.pending(), dataset.quads());
    if (changed.isPresent()) {
      List<String> lines = new ArrayList<>(List.of(shapesHash, dataset.archived().key()));
      lines.addAll(changed.get());
      failing.forEach(node -> lines.add(Nodes.encode(node)));
      String text = String.join("\n", lines) + '\n';
      byte[] content = (text + DigestUtils.sha256Hex(text)).getBytes(UTF_8);
      Uncheck.run(() -> DurableFiles.replace(file, content));
    }
  }

  private List<String> read() {
    String text =
        Files.exists(file) ? new String(Uncheck.get(() -> Files.readAllBytes(file)), UTF_8) : "";
    String body = text.substring(0, text.lastIndexOf('\n') + 1);
    return text.endsWith(DigestUtils.sha256Hex(body)) ? body.lines().toList() : List.of();
  }
}
