package org.rdfgit.internal.ops.adopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.internal.testing.TestHistory.classes;
import static org.rdfgit.internal.testing.TestHistory.imports;
import static org.rdfgit.internal.testing.TestHistory.ontology;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.AdoptOptions;
import org.rdfgit.Adoption;
import org.rdfgit.ErrorCode;
import org.rdfgit.InitOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestHistory;
import org.rdfgit.internal.testing.TestRepository;

/** Each sign of what is no source, on a tree in which the other signs are silent or mislead. */
@Tag(Tags.SLOW)
class SourceGuessTest {
  private static final String ANIMALS = "Ant Bee Cat Dog Eel Fox Gnu Hen Ibis Jay Koi Lark";
  private static final String PLANTS =
      "Ash Beech Cedar Date Elm Fir Gorse Holly Ivy Juniper Kale Lime";
  private static final String ZOO = ontology("zoo", ANIMALS);
  private static final String PARK = ontology("park", PLANTS);

  @TempDir Path folder;

  private static TestHistory tree(String... files) {
    return new TestHistory().commit(files);
  }

  private static Arguments guess(
      String what, TestHistory history, String sources, Reason... reasons) {
    return Arguments.of(Named.of(what, history), sources, List.of(reasons));
  }

  static Stream<Arguments> paths() {
    return Stream.of(
        guess(
            "folders",
            tree(
                "zoo.ttl",
                ZOO,
                "imports/a.ttl",
                PARK,
                "doc_examples/b.ttl",
                classes("B"),
                "testSuite/c.ttl",
                classes("C"),
                "releases/d.ttl",
                classes("D")),
            "zoo.ttl",
            Reason.RELEASE,
            Reason.IMPORT,
            Reason.EXAMPLE,
            Reason.TEST),
        guess(
            "file names",
            tree(
                "zoo.ttl",
                ZOO,
                "BloodTest.ttl",
                classes("A"),
                "ro_import.ttl",
                classes("B"),
                "zoo-idranges.owl",
                classes("C")),
            "BloodTest.ttl zoo.ttl",
            Reason.IMPORT,
            Reason.TOOLING),
        guess(
            "a folder that holds everything",
            tree("examples/zoo.ttl", ZOO, "examples/park.ttl", PARK),
            "examples/park.ttl examples/zoo.ttl"),
        guess(
            "a site that holds the source",
            tree("docs/zoo.ttl", ZOO, "shapes.ttl", classes("S"), "tests/t.ttl", classes("T"))
                .edits("docs/zoo.ttl", ZOO, "Moth Newt Owl"),
            "docs/zoo.ttl shapes.ttl",
            Reason.TEST),
        guess(
            "only releases",
            tree(
                "releases/9/zoo.ttl",
                ZOO,
                "releases/10/zoo.ttl",
                ZOO + classes("Moth"),
                "tests/t.ttl",
                classes("T")),
            "releases/10/zoo.ttl",
            Reason.EDITION,
            Reason.TEST),
        guess(
            "years that hold different things",
            tree("2006/zoo.ttl", ZOO, "2009/park.ttl", PARK),
            "2006/zoo.ttl 2009/park.ttl"),
        guess(
            "the data of each year",
            tree("2019/data.ttl", classes(ANIMALS), "2020/data.ttl", classes(PLANTS)),
            "2019/data.ttl 2020/data.ttl"),
        guess(
            "subjects that sound like signs",
            tree("test-methods.ttl", ZOO, "import-goods.ttl", PARK),
            "import-goods.ttl test-methods.ttl"),
        guess(
            "the latest release",
            tree("latest/zoo.ttl", ZOO, "zoo.ttl", ZOO),
            "zoo.ttl",
            Reason.COPY),
        guess(
            "numbered parts",
            tree("part1.ttl", classes(ANIMALS), "part2.ttl", classes(PLANTS)),
            "part1.ttl part2.ttl"),
        guess(
            "a module whose folder misleads",
            tree(
                "zoo.ttl", ZOO + imports("zoo", "http://example.org/park"), "tools/park.ttl", PARK),
            "tools/park.ttl zoo.ttl"));
  }

  static Stream<Arguments> contents() {
    String both = ontology("all", ANIMALS + ' ' + PLANTS);
    String foreign = ontology("http://example.net/plants", PLANTS);
    TestHistory nightly =
        tree("edit.nt", ZOO, "zoo.ttl", ZOO).commit("edit.nt", ZOO + classes("Moth"));
    IntStream.range(0, 6)
        .forEach(day -> nightly.commit("zoo.ttl", "# " + day + '\n' + ZOO + classes("Moth")));
    return Stream.of(
        guess(
            "another syntax", tree("zoo.nt", ZOO, "zoo.ttl", ZOO), "zoo.ttl", Reason.OTHER_SYNTAX),
        guess("one name for two things", tree("zoo.nt", PARK, "zoo.ttl", ZOO), "zoo.nt zoo.ttl"),
        guess(
            "the syntax that people edit",
            tree("zoo.nt", ZOO, "zoo.ttl", ZOO)
                .edits("zoo.nt", ZOO, "Moth Newt Owl")
                .commit("zoo.ttl", ZOO + classes("Moth Newt Owl")),
            "zoo.nt",
            Reason.OTHER_SYNTAX),
        guess(
            "a copy under another name and IRI",
            tree("work.ttl", ZOO)
                .commit("animals.ttl", ontology("animals", ANIMALS))
                .edits("work.ttl", ZOO, "Moth"),
            "work.ttl",
            Reason.COPY),
        guess(
            "a copy that is built more often than its source changes",
            nightly,
            "edit.nt",
            Reason.COPY),
        guess(
            "a copy that a bot commits",
            tree("a.ttl", ZOO, "b.ttl", ZOO)
                .commit("b.ttl", "# Mine\n" + ZOO)
                .commitBy("github-actions[bot]", "a.ttl", "# Built\n" + ZOO),
            "b.ttl",
            Reason.COPY),
        guess(
            "the same names in other namespaces",
            tree(
                "m1.ttl",
                ZOO.replace(".org/", ".org/1/"),
                "m2.ttl",
                ZOO.replace(".org/", ".org/2/")),
            "m1.ttl m2.ttl"),
        guess(
            "a copy with inferences",
            tree("a.ttl", ZOO, "b.ttl", ZOO + classes("X"))
                .commit("a.ttl", ZOO + classes("Moth"))
                .commit("b.ttl", ZOO + classes("X Moth Y"))
                .commit("a.ttl", ZOO + classes("Moth Newt"))
                .commit("b.ttl", ZOO + classes("X Moth Y Newt Z")),
            "a.ttl",
            Reason.COPY),
        guess(
            "a union",
            tree("all.ttl", both, "zoo.ttl", ZOO, "park.ttl", PARK),
            "park.ttl zoo.ttl",
            Reason.UNION),
        guess(
            "extracts of an edited file",
            tree("all.ttl", both, "zoo.ttl", ZOO, "park.ttl", PARK)
                .edits("all.ttl", both, "Moth Newt Owl"),
            "all.ttl",
            Reason.COPY),
        guess(
            "modules under one header",
            tree("a.ttl", ZOO, "b.ttl", ontology("zoo", PLANTS)),
            "a.ttl b.ttl"),
        guess(
            "an edition in a new namespace",
            tree("zoo-1.8.ttl", ZOO).commit("zoo-2.0.ttl", ZOO.replace(".org/", ".org/2/")),
            "zoo-2.0.ttl",
            Reason.EDITION),
        guess(
            "an import beside its importer",
            tree(
                "zoo.ttl",
                ZOO + imports("zoo", "http://example.net/plants"),
                "plants.ttl",
                foreign),
            "zoo.ttl",
            Reason.IMPORT),
        guess(
            "an import under another IRI",
            tree(
                "zoo.ttl",
                ZOO + imports("zoo", "http://example.net/1.0"),
                "plants.ttl",
                foreign,
                "catalog-v001.xml",
                "<catalog><uri name='http://example.net/1.0' uri='plants.ttl'/></catalog>"),
            "zoo.ttl",
            Reason.IMPORT),
        guess(
            "a broken file and a context",
            tree("zoo.ttl", ZOO, "broken.ttl", "<a", "terms.jsonld", "{\"@context\": {}}"),
            "zoo.ttl",
            Reason.TOOLING,
            Reason.UNREADABLE));
  }

  static Stream<Arguments> builds() {
    String edit = "src/ontology/zoo-edit.ttl";
    String importing = ZOO + imports("zoo", "http://example.org/park");
    return Stream.of(
        guess(
            "a Makefile",
            tree(
                "a.ttl",
                ZOO,
                "b.ttl",
                PARK,
                "Makefile",
                "IN = a\nOUT = b.ttl\n$(OUT): $(IN).ttl\n\tderive $< > $@\n"),
            "a.ttl",
            Reason.GENERATED),
        guess(
            "a pattern rule",
            tree("zoo.nt", ZOO, "zoo.ttl", ZOO, "Makefile", "%.ttl: %.nt\n\triot $< > $@\n"),
            "zoo.nt",
            Reason.GENERATED),
        guess(
            "a workflow",
            tree(
                "a.ttl",
                ZOO,
                "b.ttl",
                PARK,
                ".github/workflows/build.yml",
                "- run: robot convert -i b.ttl \\\n    --output a.ttl\n"),
            "b.ttl",
            Reason.GENERATED),
        guess(
            "a formatter",
            tree("a.ttl", ZOO, "b.ttl", PARK, "format.sh", "robot convert -i a.ttl -o a.ttl\n"),
            "a.ttl b.ttl"),
        guess(
            "the Ontology Development Kit",
            tree(
                edit,
                importing,
                "zoo.owl",
                ZOO,
                "core.owl",
                classes("C"),
                "src/ontology/park.ttl",
                PARK,
                "src/ontology/components/extra.ttl",
                classes("E"),
                "src/ontology/components/cages.ttl",
                classes("G"),
                "src/templates/cages.tsv",
                "ID\n",
                "src/ontology/notes.ttl",
                classes("N")),
            "src/ontology/components/extra.ttl src/ontology/park.ttl " + edit,
            Reason.RELEASE,
            Reason.GENERATED,
            Reason.NOT_IMPORTED),
        guess(
            "an edit file that is a stub",
            tree(edit, ontology("zoo", ""), "zoo.ttl", ZOO)
                .edits("zoo.ttl", ZOO, "Moth Newt Owl Pike Quail"),
            "zoo.ttl",
            Reason.TOOLING));
  }

  @ParameterizedTest
  @MethodSource({"paths", "contents", "builds"})
  void itTakesWhatPeopleEdit(TestHistory history, String sources, List<Reason> reasons) {
    Adoption adoption = TestHistory.guess(history.in(folder));
    assertThat(String.join(" ", adoption.sources())).isEqualTo(sources);
    assertThat(adoption.reasons().keySet())
        .containsExactlyElementsOf(reasons.stream().map(reason -> reason.text).toList());
  }

  @Test
  void ofAVocabularyFromTablesItTakesOneSyntaxAndSaysSo() {
    Adoption adoption =
        TestHistory.guess(
            tree("out/zoo.ttl", ZOO, "out/zoo.nt", ZOO, "tables/animals.csv", "name\n").in(folder));
    assertThat(adoption.sources()).containsExactly("out/zoo.ttl");
    assertThat(adoption.notes())
        .singleElement()
        .asString()
        .contains("generated from tables", "tables/animals.csv");
  }

  @Test
  void aBuiltFileThatHoldsMostOfTheVocabularyStaysBesideItsSmallSource() {
    Adoption adoption =
        TestHistory.guess(
            tree("src/rules.ttl", classes("R"))
                .edits("src/rules.ttl", classes("R"), "S T U")
                .commit("zoo.ttl", ZOO + classes("R S T U " + PLANTS))
                .in(folder));
    assertThat(adoption.sources()).containsExactly("src/rules.ttl", "zoo.ttl");
    assertThat(adoption.notes())
        .singleElement()
        .asString()
        .startsWith("zoo.ttl repeats src/rules.ttl");
  }

  @Test
  void anExcludedFileGivesWayToItsCopy() {
    TestRepository repository = tree("zoo.ttl", ZOO, "src/zoo.ttl", ZOO).in(folder);
    Function<String, Consumer<RdfGit>> excluding =
        path -> git -> git.workTree().adopt(new AdoptOptions().excludes(List.of(path)));
    repository
        .refuses(ErrorCode.BAD_INPUT, step -> step.with(excluding.apply("none")))
        .hasMessageContaining("no tracked file");
    assertThat(repository.with(excluding.apply("src")).read(".rdfgit/config"))
        .endsWith("exclude = /src\n[source \"zoo.ttl\"]\n");
  }

  @Test
  void anIncludeLimitsTheGuessAndGoesIfItTakesACopy() {
    TestRepository repository =
        tree("a/zoo.ttl", ZOO, "a/zoo.nt", ZOO, "park.ttl", PARK)
            .in(folder)
            .init(new InitOptions().include("a/**"));
    assertThat(TestHistory.guess(repository).notes())
        .anyMatch(note -> note.contains("dataset.include"));
    assertThat(repository.adopt().read(".rdfgit/config"))
        .endsWith("layout = files\n[source \"a/zoo.ttl\"]\n");
  }

  @Test
  void aTreeWithoutRdfIsRefused() {
    tree("README.md", "Our zoo.\n")
        .in(folder)
        .refuses(ErrorCode.BAD_INPUT, TestRepository::adopt)
        .hasMessageContaining("no tracked RDF");
  }
}
