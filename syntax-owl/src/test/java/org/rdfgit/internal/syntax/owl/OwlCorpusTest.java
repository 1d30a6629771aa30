package org.rdfgit.internal.syntax.owl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.Strings;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Syntax;
import org.rdfgit.internal.testing.Corpus;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/**
 * The edit files of PATO, RO and OEO, against the OWL API and against their maintainers' merges.
 * With {@code -Dcorpus.all=true} it reads every version, and else every twelfth.
 */
@Tag(Tags.SLOW)
class OwlCorpusTest {
  private static final Map<String, Syntax> FOLDERS =
      new TreeMap<>(
          Map.of(
              "obo", Syntax.OBO, "functional", Syntax.FUNCTIONAL, "manchester", Syntax.MANCHESTER));

  @TempDir Path folder;

  private record Sample(Syntax syntax, Path path) {
    String name() {
      return syntax + " " + path.getFileName();
    }

    String text(String side) {
      String extension = syntax == Syntax.FUNCTIONAL ? ".owl" : OwlFiles.name(syntax).substring(1);
      return Uncheck.get(
          () -> Files.readString(side.isEmpty() ? path : path.resolve(side + extension)));
    }
  }

  private static List<Sample> samples(String table, String column) {
    List<Sample> samples = new ArrayList<>();
    FOLDERS.forEach(
        (name, syntax) -> {
          Path file = Corpus.folder("owl-syntaxes").resolve(name).resolve(table);
          Corpus.table(file)
              .forEach(
                  row -> samples.add(new Sample(syntax, file.resolveSibling(row.get(column)))));
        });
    return samples;
  }

  @TestFactory
  Stream<DynamicTest> eachVersionHasTheStatementsThatTheOwlApiGives() {
    List<Sample> versions = samples("versions.tsv", "file");
    assertThat(versions).hasSize(75);
    Stream<Sample> chosen =
        IntStream.range(0, 75)
            .filter(i -> Boolean.getBoolean("corpus.all") || i % 25 % 12 == 0)
            .mapToObj(versions::get);
    return DynamicTest.stream(
        chosen,
        Sample::name,
        version -> {
          String text = version.text("");
          List<String> mapped = OwlApi.statements(OwlApi.read(text, version.syntax()));
          String triples =
              Corpus.table(version.path().resolveSibling("versions.tsv")).stream()
                  .filter(row -> version.path().endsWith(row.get("file")))
                  .findFirst()
                  .orElseThrow()
                  .get("triples");
          assertThat(mapped.size()).isEqualTo(Integer.parseInt(triples));
          OwlFiles.assertSameGraph(OwlFiles.read("a.owl", text), OwlApi.withoutListTypes(mapped));
        });
  }

  @TestFactory
  Stream<DynamicTest> eachMergeIsCleanAndHasOnlyLinesThatASideWrote() {
    List<Sample> merges = samples("merges/cases.tsv", "case");
    assertThat(merges).hasSize(32);
    return DynamicTest.stream(
        merges.stream(),
        Sample::name,
        merge -> {
          TestRepository repository =
              TestRepository.init(folder.resolve(merge.name()), DatasetLayout.FILES)
                  .commitWithGit("a.owl", merge.text("base"))
                  .branches(
                      ours -> ours.commitWithGit("a.owl", merge.text("ours")),
                      theirs -> theirs.commitWithGit("a.owl", merge.text("theirs")))
                  .merge("topic");
          String merged = repository.read("a.owl");
          OwlFiles.assertSameElements(
              OwlApi.parts(OwlApi.read(merged, merge.syntax())),
              OwlApi.parts(OwlApi.read(merge.text("result"), merge.syntax())));
          Set<String> written =
              (merge.text("ours") + '\n' + merge.text("theirs"))
                  .lines()
                  .map(OwlCorpusTest::withoutComma)
                  .collect(Collectors.toSet());
          assertThat(
                  merged
                      .lines()
                      .map(OwlCorpusTest::withoutComma)
                      .filter(line -> !written.contains(line)))
              .isEmpty();
        });
  }

  /** An item of Manchester syntax gets a comma when the other side's item follows it. */
  private static String withoutComma(String line) {
    return Strings.CS.removeEnd(line, ",");
  }

  /** A real run of edits, given as statements alone. */
  @TestFactory
  Stream<DynamicTest> theLastVersionIsWrittenIntoTheFirst() {
    Stream<Sample> firsts =
        samples("versions.tsv", "file").stream().filter(sample -> sample.name().contains("v000"));
    return DynamicTest.stream(
        firsts,
        Sample::name,
        first -> {
          String last =
              new Sample(first.syntax(), Path.of(first.path().toString().replace("v000", "v024")))
                  .text("");
          TestRepository repository =
              OwlFiles.repository(folder.resolve(first.name()), first.text(""))
                  .load("last.owl", last);
          String edited = repository.read("a.owl");
          OwlFiles.assertSameElements(
              OwlApi.parts(OwlApi.read(edited, first.syntax())),
              OwlApi.parts(OwlApi.read(last, first.syntax())));
        });
  }

  @TestFactory
  Stream<DynamicTest> anExportInAnySyntaxThatCanHoldItHasTheSameAxioms() {
    Stream<Sample> lasts =
        samples("versions.tsv", "file").stream().filter(sample -> sample.name().contains("v024"));
    return DynamicTest.stream(
        lasts,
        Sample::name,
        last -> {
          TestRepository repository =
              OwlFiles.repository(folder.resolve(last.name()), last.text(""));
          Set<String> expected = OwlApi.parts(OwlApi.read(last.text(""), last.syntax()));
          for (Syntax syntax :
              new LinkedHashSet<>(List.of(last.syntax(), Syntax.FUNCTIONAL, Syntax.OWLXML))) {
            OwlFiles.assertSameElements(
                OwlApi.parts(OwlApi.read(repository.export(syntax), syntax)), expected);
          }
        });
  }
}
