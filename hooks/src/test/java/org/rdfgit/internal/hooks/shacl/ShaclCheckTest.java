package org.rdfgit.internal.hooks.shacl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.CheckReport;

/** Which shapes run, and what is said of those that do not. */
class ShaclCheckTest {
  private static final String LABELLED = " sh:property [ sh:path rdfs:label ; sh:minCount 1 ] .\n";
  private static final String TEAS = "ex:S sh:targetClass ex:Tea ;" + LABELLED;

  @TempDir Path folder;
  private Shapes shapes;

  @BeforeEach
  void init() {
    shapes = new Shapes(folder);
  }

  @Test
  void importsAreFollowedThroughTheTree() {
    shapes
        .with("ex:main owl:imports ex:one, sh: .", "ex:a a ex:Tea ; sh:shapesGraph ex:four .")
        .write("a/one.ttl", "ex:one a owl:Ontology ; owl:imports ex:two-1.0 .")
        .write(
            "a/two.ttl",
            "ex:two a owl:Ontology ; owl:versionIRI ex:two-1.0 ; owl:imports ex:one, <three.ttl> .")
        .write("a/three.ttl", TEAS + "ex:Idle sh:targetClass ex:Nothing ;" + LABELLED)
        .write("a/four.ttl", "ex:four a owl:Ontology . ex:T sh:targetNode ex:b ;" + LABELLED)
        .write("a/other.ttl", "ex:other a owl:Ontology . ex:U sh:targetNode ex:c ;" + LABELLED);
    assertThat(shapes.findings())
        .containsExactly(
            "a: rdfs:label: needs at least 1 value, and has 0",
            "b: rdfs:label: needs at least 1 value, and has 0");
    shapes.write("a/three.ttl", "\nex:S sh:targetclass ex:Tea .");
    assertThat(shapes.refusal()).startsWith("a/three.ttl:3: ");
  }

  @Test
  void anImportThatIsNoFileIsNamedAndOneThatIsTwoIsRefused() {
    shapes.with(
        "ex:main owl:imports ex:far . ex:T sh:targetNode ex:a .", "ex:a sh:shapesGraph ex:away .");
    assertThat(shapes.findings())
        .satisfiesExactly(
            text -> assertThat(text).startsWith("a: sh:shapesGraph ex:away is not followed"),
            text -> assertThat(text).startsWith("main: owl:imports ex:far is not followed"));
    shapes
        .write("x.ttl", "ex:far a owl:Ontology .")
        .write("y.ttl", "ex:far a owl:Ontology ." + TEAS);
    assertThat(shapes.refusal()).contains("x.ttl, y.ttl");
    shapes.repository.write(
        ".rdfgit/config",
        shapes.repository.read(".rdfgit/config") + "[dataset]\nexclude = x.ttl\n");
    assertThat(shapes.write("data.ttl", "ex:a a ex:Tea .").failing()).containsExactly("a");
  }

  @Test
  void shapesThatLookLikeSlipsGetAWarningAtTheirLine() {
    shapes.with(
        TEAS
            + ("ex:Typo sh:targetClass ex:Tae ;" + LABELLED)
            + ("ex:Forgotten a sh:NodeShape ; sh:node ex:Part ;" + LABELLED)
            + ("ex:Part" + LABELLED)
            + ("ex:NotYet sh:targetClass ex:Blend ;" + LABELLED)
            + ("ex:Off sh:deactivated true ;" + LABELLED)
            + "ex:Empty sh:targetClass ex:Tea ; sh:node ex:Prat .",
        "ex:a a ex:Tea ; rdfs:label 'A' . ex:Blend a owl:Class .");
    CheckReport report = shapes.check();
    assertThat(report.passed()).isTrue();
    assertThat(report.findings())
        .extracting(finding -> finding.place() + " " + finding.message())
        .containsExactly(
            "shapes.ttl:8 sh:node ex:Prat names no shape, so every node conforms to it",
            "shapes.ttl:4 has no target, and no shape uses it, so it checks nothing",
            "shapes.ttl:3 sh:targetClass ex:Tae selects no node: the data never has that term");
    assertThat(report.coverage().get(0).text())
        .isEqualTo("2 shapes ran on 1 node, and 2 shapes on none");
  }

  @Test
  void aFileWithoutShapesGetsAWarning() {
    assertThat(shapes.with("ex:a ex:b ex:c .", "").findings())
        .singleElement()
        .asString()
        .contains("nothing is checked");
  }

  @Test
  void aFaultOfAnImportedShapeCountsWhereItRuns() {
    shapes
        .with("ex:main owl:imports <lib.ttl> ." + TEAS, "ex:a a ex:Tea .")
        .write("lib.ttl", "ex:L sh:targetClass ex:Pot ; sh:js [] .");
    assertThat(shapes.failing()).containsExactly("a");
    assertThat(shapes.write("data.ttl", "ex:a a ex:Pot .").refusal())
        .contains("lib.ttl:2", "sh:js");
  }

  @Test
  void aQueryOfAGraphThatIsNotThereGetsAWarning() {
    shapes.with(
        "ex:S sh:targetNode ex:a ; sh:sparql [ sh:select 'SELECT $this { GRAPH <urn:g> { $this ?p ?o } }' ] .",
        "ex:a ex:p 1 .");
    assertThat(shapes.findings()).singleElement().asString().contains("reads the graph <urn:g>");
  }

  @Test
  void manyIdleShapesShareOneWarning() {
    String library =
        IntStream.range(0, 30)
            .mapToObj(i -> "ex:L" + i + " sh:targetClass ex:C" + i + " ;" + LABELLED)
            .collect(Collectors.joining());
    assertThat(shapes.with(library, "").findings())
        .singleElement()
        .asString()
        .contains("no shape ran at all", "29 more");
  }

  @Test
  void theCoverageCountsTheNodesThatWereSpared() throws IOException {
    String two = "ex:a a ex:Tea ; rdfs:label 'A' . ex:b a ex:Tea ; rdfs:label 'B' .";
    shapes
        .with(TEAS, "")
        .repository
        .commitWithGit("shapes.ttl", shapes.repository.read("shapes.ttl"));
    shapes.repository.withoutChecks(it -> it.edit(two));
    shapes.check();
    shapes.write("data.ttl", two + "ex:c a ex:Tea .");
    assertThat(shapes.check().coverage().get(0).text())
        .isEqualTo("1 shape ran on 3 nodes (1 now, the others passed before)");

    // A file that was written under other rules says nothing.
    Path cache;
    try (Stream<Path> files = Files.walk(folder.resolve(".git/rdfgit"))) {
      cache = files.filter(file -> file.endsWith("suspects")).findFirst().orElseThrow();
    }
    String old =
        DigestUtils.sha256Hex("other rules") + '\n' + Files.readAllLines(cache).get(1) + "\n0 0\n";
    Files.writeString(cache, old + DigestUtils.sha256Hex(old));
    assertThat(shapes.check().coverage().get(0).text()).isEqualTo("1 shape ran on 3 nodes");
  }
}
