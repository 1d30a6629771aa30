package org.rdfgit.internal.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.system.StreamRDF;
import org.rdfgit.internal.base.Errors;
import org.rdfhdt.hdt.hdt.HDT;
import org.rdfhdt.hdt.hdt.HDTManager;
import org.rdfhdt.hdt.triples.TripleString;

/** Reads an {@code .hdt} file through hdt-java. */
final class HdtReader {
  private final ParseErrors errors;
  private final TermProfile profile;

  HdtReader(ParseErrors errors, TermProfile profile) {
    this.errors = errors;
    this.profile = profile;
  }

  void read(InputStream bytes, StreamRDF sink) throws IOException {
    // Only a file can be mapped, and what is loaded instead must fit in the heap.
    Path copy = Files.createTempFile("rdfgit", ".hdt");
    try {
      Files.copy(bytes, copy, StandardCopyOption.REPLACE_EXISTING);
      try (HDT hdt = trying(() -> HDTManager.mapHDT(copy))) {
        Iterator<TripleString> triples =
            trying(
                () ->
                    hdt.getTriples().getNumberOfElements() == 0
                        ? Collections.emptyIterator()
                        : hdt.search("", "", ""));
        while (trying(triples::hasNext)) {
          List<String> terms =
              trying(
                  () -> {
                    TripleString triple = triples.next();
                    return List.of(
                        triple.getSubject().toString(),
                        triple.getPredicate().toString(),
                        triple.getObject().toString());
                  });
          sink.triple(
              profile.createTriple(
                  node(terms.get(0)), node(terms.get(1)), node(terms.get(2)), 0, 0));
        }
      }
    } finally {
      org.apache.commons.io.FileUtils.deleteQuietly(copy.toFile());
    }
  }

  /** hdt-java reports a damaged file by whatever its reading runs into. */
  private <T> T trying(java.util.concurrent.Callable<T> step) {
    try {
      return step.call();
    } catch (Exception e) {
      throw Errors.causedBy(
          e, errors.at(0, 0, "this HDT file is damaged or cut off: " + Errors.describe(e)));
    }
  }

  /** HDT keeps IRIs without brackets, and the text of literals without escapes. */
  private Node node(String term) {
    int end = term.lastIndexOf('"');
    if (!term.startsWith("\"") || end == 0) {
      return profile.createURI(term, 0, 0);
    }
    String text = term.substring(1, end);
    String suffix = term.substring(end + 1);
    if (suffix.startsWith("^^")) {
      return profile.createTypedLiteral(
          text, NodeFactory.getType(suffix.replaceAll("^\\^\\^<?|>$", "")), 0, 0);
    }
    return suffix.isEmpty()
        ? profile.createStringLiteral(text, 0, 0)
        : profile.createLangLiteral(text, suffix.substring(1), 0, 0);
  }
}
