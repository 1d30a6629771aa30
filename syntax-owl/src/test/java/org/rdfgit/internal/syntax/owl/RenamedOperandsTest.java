package org.rdfgit.internal.syntax.owl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.testing.TestRepository;

/** The mapping to RDF sorts an axiom's operands, and a new name may sort elsewhere. */
class RenamedOperandsTest {
  private static final String FILE = "zoo.ofn";
  private static final String ONTOLOGY =
      """
      Prefix(:=<http://example.org/>)
      Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)
      Ontology(<http://example.org/zoo>
      Declaration(Class(:A))
      AnnotationAssertion(rdfs:label :A "ant")
      %s
      %s)
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DisjointClasses(:A :B)",
        "DisjointClasses(Annotation(rdfs:comment \"why\") :A :B)",
        "EquivalentClasses(:A :B :D)",
        "EquivalentClasses(:D ObjectIntersectionOf(:A :B))"
      })
  void aMergeFollowsTheRename(String axiom) {
    String added = "SubClassOf(:E :A)\n";
    UnaryOperator<String> rename = text -> text.replaceAll(":A\\b", ":Z");
    TestRepository repository =
        TestRepository.init(folder, DatasetLayout.FILES)
            .write(FILE, ONTOLOGY.formatted(axiom, ""))
            .adopt(FILE)
            .commitPaths("Base", "")
            .branches(
                ours -> ours.commit(FILE, ONTOLOGY.formatted(axiom, added)),
                theirs -> theirs.commit(FILE, rename.apply(ONTOLOGY.formatted(axiom, ""))));

    assertThat(repository.merge("topic").read(FILE))
        .isEqualTo(rename.apply(ONTOLOGY.formatted(axiom, added)));
  }
}
