package org.rdfgit.internal.hooks.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.internal.term.Vocabulary;

/** A small graph, and what one rule must find in it. */
record RuleCase(String rule, String turtle, List<String> findings) {
  static final Map<String, String> NAMESPACES =
      Map.of(
          "ex",
          "http://example.org/",
          "rdf",
          Vocabulary.RDF_NS,
          "rdfs",
          Vocabulary.RDFS_NS,
          "owl",
          Vocabulary.OWL_NS,
          "skos",
          Vocabulary.SKOS_NS,
          "xl",
          "http://www.w3.org/2008/05/skos-xl#",
          "dcterms",
          Vocabulary.DCTERMS_NS,
          "dc",
          "http://purl.org/dc/elements/1.1/",
          "obo",
          "http://purl.obolibrary.org/obo/",
          "oio",
          "http://www.geneontology.org/formats/oboInOwl#");

  /** Returns the cases of a report. */
  static List<RuleCase> of(String report) throws IOException {
    try (InputStream in = RuleCase.class.getResourceAsStream("/reports/" + report + ".txt")) {
      return Stream.of(new String(in.readAllBytes(), UTF_8).split("\\R\\R"))
          .skip(1)
          .map(block -> parse(block.lines().toList()))
          .toList();
    }
  }

  private static RuleCase parse(List<String> lines) {
    Map<Boolean, List<String>> parts =
        lines.stream().skip(1).collect(Collectors.partitioningBy(line -> line.startsWith("=> ")));
    return new RuleCase(
        lines.get(0).replaceAll("[\\[\\]]", ""),
        withPrefixes(String.join("\n", parts.get(false))),
        parts.get(true).stream().map(line -> line.substring(3)).toList());
  }

  /** The prefixes take the first line. */
  static String withPrefixes(String turtle) {
    StringBuilder text = new StringBuilder();
    new TreeMap<>(NAMESPACES)
        .forEach((prefix, iri) -> text.append("@prefix " + prefix + ": <" + iri + "> . "));
    return text + "\n" + turtle + "\n";
  }

  @Override
  public String toString() {
    return rule;
  }
}
