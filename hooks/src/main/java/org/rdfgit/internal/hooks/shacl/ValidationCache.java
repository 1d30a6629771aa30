package org.rdfgit.internal.hooks.shacl;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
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
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Statement;

/**
 * Remembers for one commit which nodes may fail some shapes, so that a dataset near it needs only
 * those validated, and the ones that its differences can affect.
 *
 * <p>The file, in the archive's folder, has a line each for a hash of the rules and the shapes, the
 * version's key, the numbers of its census and each node, and last for a hash of those lines. Any
 * other content is ignored.
 */
final class ValidationCache {
  /** Raise the number whenever the same shapes can give another verdict, or another census. */
  private static final String RULES = "2 " + RdfReader.VERSION;

  private static final int MOST_NODES = 20_000;
  private static final int HEADER_LINES = 3;

  /** The only nodes of a dataset that may fail, and the census of all its focus nodes. */
  record Known(Set<Node> mayFail, Census census) {}

  private final CheckTarget target;
  private final Archive archive;
  private final Dictionary dictionary;
  private final List<Shape> shapes;
  private final ShapeReach reach;
  private final String shapesHash;
  private final Path file;

  ValidationCache(CheckTarget target, Graph shapesGraph, List<Shape> targeted) {
    this.target = target;
    archive = target.archive();
    dictionary = archive.dictionary();
    shapes = targeted;
    reach = new ShapeReach(targeted);
    Stream<String> statements =
        shapesGraph.stream()
            .map(triple -> Statement.of(Quad.create(Quad.defaultGraphIRI, triple)).toRecord())
            .sorted();
    // The census lists the shapes by position.
    Stream<String> order = targeted.stream().map(shape -> Nodes.encode(shape.node));
    shapesHash =
        DigestUtils.sha256Hex(
            Stream.concat(statements, order).collect(Collectors.joining("\n", RULES + '\n', "")));
    file = archive.scratch().folder().resolve("suspects");
  }

  Optional<Known> recall(Dataset dataset) {
    List<String> lines = read();
    boolean sameShapes = lines.size() >= HEADER_LINES && lines.get(0).equals(shapesHash);
    Optional<ArchivedVersion> known = sameShapes ? archive.version(lines.get(1)) : Optional.empty();
    if (known.isEmpty()) {
      return Optional.empty();
    }
    Cursor<IdChange> delta = archive.delta(known.get(), dataset.archived(), IdPattern.ALL);
    Changeset changes =
        Changeset.of(delta, archive.scratch()).then(dataset.pending(), archive.scratch());
    List<Long> numbers = Stream.of(lines.get(2).split(" ")).map(Long::valueOf).toList();
    Known stored =
        new Known(
            lines.stream().skip(HEADER_LINES).map(Nodes::decode).collect(Collectors.toSet()),
            new Census(numbers.get(0), numbers.subList(1, numbers.size())));
    return across(changes, stored, new Dataset(dataset.source(), known.get()), dataset);
  }

  /** Carries what is known of one dataset over to another, which differs by some changes. */
  private Optional<Known> across(Changeset changes, Known known, Dataset from, Dataset to) {
    return reach
        .touchedBy(changes, dictionary, MOST_NODES)
        .flatMap(
            touched ->
                reach
                    .around(touched, to.quads(), dictionary, MOST_NODES)
                    .map(
                        affected -> {
                          Set<Node> mayFail = nodes(affected);
                          mayFail.addAll(known.mayFail());
                          DataGraph before = DataGraph.of(target, from);
                          DataGraph after = DataGraph.of(target, to);
                          return new Known(
                              mayFail, known.census().moved(shapes, nodes(touched), before, after));
                        }));
  }

  private Set<Node> nodes(IntSet ids) {
    return ids.intStream()
        .mapToObj(dictionary::term)
        .map(Nodes::decode)
        .collect(Collectors.toCollection(HashSet::new));
  }

  /** Stores what the results for a dataset say about the commit that it stands on. */
  void remember(Dataset dataset, Known results) {
    Dataset committed = new Dataset(dataset.source(), dataset.archived());
    across(dataset.pending(), results, dataset, committed)
        .ifPresent(known -> write(dataset.archived(), known));
  }

  private void write(ArchivedVersion version, Known known) {
    String numbers =
        Stream.concat(Stream.of(known.census().nodes()), known.census().byShape().stream())
            .map(String::valueOf)
            .collect(Collectors.joining(" "));
    List<String> lines = new ArrayList<>(List.of(shapesHash, version.key(), numbers));
    known.mayFail().forEach(node -> lines.add(Nodes.encode(node)));
    String text = String.join("\n", lines) + '\n';
    byte[] content = (text + DigestUtils.sha256Hex(text)).getBytes(UTF_8);
    Uncheck.run(() -> DurableFiles.replace(file, content));
  }

  private List<String> read() {
    String text =
        Files.exists(file) ? new String(Uncheck.get(() -> Files.readAllBytes(file)), UTF_8) : "";
    String body = text.substring(0, text.lastIndexOf('\n') + 1);
    return text.endsWith(DigestUtils.sha256Hex(body)) ? body.lines().toList() : List.of();
  }
}
