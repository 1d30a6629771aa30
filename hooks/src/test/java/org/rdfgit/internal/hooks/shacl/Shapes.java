package org.rdfgit.internal.hooks.shacl;

import java.nio.file.Path;
import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.testing.TestRepository;

/** A repository whose working tree has {@code shapes.ttl} and {@code data.ttl}. */
final class Shapes {
  /** One line, so that a text's first line is the file's second. */
  private static final String PREFIXES =
      TestRepository.PREFIXES.replace('\n', ' ')
          + "@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix dash: <http://datashapes.org/dash#> .\n";

  final TestRepository repository;

  Shapes(Path folder) {
    repository = TestRepository.init(folder, DatasetLayout.FILES);
    repository.write(
        ".rdfgit/config", repository.read(".rdfgit/config") + "[check]\nshapes = shapes.ttl\n");
  }

  Shapes write(String path, String turtle) {
    repository.write(path, PREFIXES + turtle);
    return this;
  }

  Shapes with(String shapes, String data) {
    return write("shapes.ttl", shapes).write("data.ttl", data);
  }

  CheckReport check() {
    return repository.call(git -> git.check(new CheckOptions()));
  }

  /** Returns the findings, each as its resource's local name and its message. */
  List<String> findings() {
    return check().findings().stream()
        .map(finding -> name(finding.resource()) + ": " + finding.message())
        .toList();
  }

  /** Returns the local names of the resources that fail. */
  List<String> failing() {
    return check().findings().stream()
        .filter(CheckReport.Finding::fails)
        .map(finding -> name(finding.resource()))
        .toList();
  }

  String refusal() {
    return String.valueOf(repository.failure(ErrorCode.BAD_INPUT, unused -> check()).getMessage());
  }

  private static String name(@Nullable Node resource) {
    return resource != null && resource.isURI() ? resource.getLocalName() : "[]";
  }
}
