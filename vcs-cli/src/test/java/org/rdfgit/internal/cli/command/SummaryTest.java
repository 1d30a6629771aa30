package org.rdfgit.internal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.Corpus;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;

/** The summary in a terminal, in JSON, in release notes and in the comment of a check. */
class SummaryTest {
  @TempDir Path folder;

  private Workspace zoo() {
    return Workspace.init(folder, FILES)
        .load(
            """
            ex:Dodo a owl:Class ; rdfs:label "dodo" . ex:Lama a owl:Class ; rdfs:label "llama" .
            ex:Auk a owl:Class . ex:Flier rdfs:label "flying animal" .
            ex:Emu rdfs:label "emu", "Emu"@de ; rdfs:subClassOf ex:Flier ; ex:legs 4 .
            """)
        .load(
            """
            ex:Llama a owl:Class ; rdfs:label "llama" . ex:Flier rdfs:label "flying animal" .
            ex:Auk a owl:Class ; <http://purl.org/dc/terms/isReplacedBy> ex:Alk .
            ex:Alk a owl:Class ; rdfs:label "<b>auk</b> *ä* [x](http://y)" .
            ex:Emu rdfs:label "emu", "Großer Emu"@de ; rdfs:subClassOf ex:Walker ; ex:legs 2 .
            """);
  }

  private static String classes(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "ex:N" + i + " a owl:Class .\n")
        .collect(Collectors.joining());
  }

  @Test
  void countsComeFirstAndThenTheTerms() {
    Workspace repository = zoo();
    String summary = repository.ok("diff", "0", "1", "--format", "summary");
    assertThat(summary)
        .isEqualTo(
            """
            5 terms changed: 8 statements added, 7 removed

              1 removed (1 class)
              1 renamed (1 class)
              1 obsoleted (1 class)
              1 new (1 class)
              1 relabelled
              1 moved in the hierarchy
              1 changed in other ways (1 in ex:legs)

            Removed
              dodo (ex:Dodo)

            Renamed
              llama (ex:Llama), was ex:Lama

            Obsoleted
              ex:Auk, replaced by <b>auk</b> *ä* [x](http://y) (ex:Alk)

            New
              <b>auk</b> *ä* [x](http://y) (ex:Alk)

            Relabelled
              emu (ex:Emu): from "Emu" (de) to "Großer Emu" (de)

            Moved in the hierarchy
              emu (ex:Emu): from 'flying animal' to ex:Walker

            Changed in other ways
              emu (ex:Emu): ex:legs
            """);
    assertThat(repository.ok("show", "--summary")).startsWith("commit ").endsWith("\n\n" + summary);
    assertThat(repository.ok("diff", "1", "1", "--summary")).isEmpty();
    JsonObject json =
        JsonParser.parseString(repository.ok("show", "--summary", "--format", "json"))
            .getAsJsonObject()
            .getAsJsonObject("summary");
    assertThat(json.getAsJsonObject("kinds").get("renamed").toString())
        .isEqualTo(
            "[{\"term\":\"<http://example.org/Llama>\",\"label\":\"llama\",\"properties\":[],"
                + "\"before\":[\"<http://example.org/Lama>\"],\"after\":[]}]");
    assertThat(repository.ok("show", "--format", "markdown"))
        .startsWith(
            """
            5 terms changed: 8 statements added, 7 removed.

            This suggests a new **major** version.

            | Terms | Change |
            |--:|---|
            | 1 | removed (1 class) |
            """)
        .contains(
            "**New**\n\n- \\<b\\>auk\\</b\\> \\*ä\\* \\[x\\](http\\://y) (`ex:Alk`)\n",
            "<details>\n<summary>Details: breaking changes (2)</summary>\n\n## Breaking changes\n");
  }

  @Test
  void aLongListIsCutInTheSummaryAndWholeInMarkdown() {
    Workspace repository = Workspace.init(folder, FILES).load("ex:Old ex:p 1 .").load(classes(120));
    assertThat(repository.ok("diff", "0", "1", "--summary").lines())
        .hasSizeBetween(80, 90)
        .contains("  ex:Old", "New (some of 120)")
        .endsWith("Not every term is listed. --full lists them all.");
    assertThat(repository.ok("diff", "0", "1", "--summary", "--full").lines())
        .filteredOn(line -> line.startsWith("  ex:N"))
        .hasSize(120);
    String notes = repository.ok("diff", "0", "1", "--format", "markdown");
    assertThat(StringUtils.substringBefore(notes, "<details>").lines())
        .hasSizeLessThanOrEqualTo(90);
    assertThat(StringUtils.substringBetween(notes, "New (120)</summary>", "</details>").strip())
        .hasLineCount(120);
  }

  @Test
  void theLastUseOfABorrowedPropertyBreaksNothing() {
    Workspace repository =
        Workspace.init(folder, FILES)
            .load("ex:A a owl:Class ; rdfs:seeAlso ex:B . rdfs:seeAlso a owl:AnnotationProperty .")
            .load("ex:A a owl:Class .");
    assertThat(repository.ok("show", "--format", "markdown"))
        .contains("**patch**")
        .doesNotContain("Breaking");
  }

  @Test
  void markdownIsCutBetweenItsParts() {
    assertCuts(zoo(), 311);
  }

  @Test
  @Tag(Tags.SLOW)
  void markdownIsCutWellAtAnySize() {
    assertCuts(zoo(), 3);
  }

  private static void assertCuts(Workspace repository, int step) {
    String whole = repository.ok("show", "--format", "markdown");
    int size = whole.getBytes(UTF_8).length;
    assertThat(repository.ok("show", "--format", "markdown", "--max-size", "" + size))
        .isEqualTo(whole);
    for (int limit = size - 1; limit >= 50; limit -= step) {
      String cut = repository.ok("show", "--format", "markdown", "--max-size", "" + limit);
      assertThat(cut.getBytes(UTF_8).length).isBetween(limit - 350, limit);
      assertThat(cut).containsPattern("(^|\n\n)\\*Cut to fit[^\n]*\\*\n$");
      assertThat(whole).startsWith(cut.replaceFirst("(\n</details>\n)?\n?\\*Cut to fit.*\n", ""));
      assertThat(StringUtils.countMatches(cut, "```")).isEven();
      assertThat(StringUtils.countMatches(cut, "<details>"))
          .isEqualTo(StringUtils.countMatches(cut, "</details>"));
    }
    assertThat(repository.ok("show", "--format", "markdown", "--max-size", "" + (size - 1)))
        .endsWith("*Cut to fit. Left out: the details of 1 resource.*\n");
  }

  @Test
  void optionsThatWouldDoNothingAreRefused() {
    Workspace repository = new Workspace(folder);
    for (String line :
        List.of(
            "diff --max-size 900",
            "check --max-size 900",
            "show --format markdown --max-size 49",
            "diff --full",
            "diff --summary --stat",
            "diff --summary --format patch")) {
      assertThat(repository.run(line.split(" ")).err()).containsPattern("^error: --(max|full|s)");
    }
  }

  @Test
  void theCommentOfACheckCountsTheChangesAndFoldsManyFindings() {
    Workspace repository =
        Workspace.init(folder, FILES)
            .commit("data.ttl", Workspace.PREFIXES + classes(13))
            .tag("v1")
            .write(".rdfgit/config", "[rdfgit]\nformat = 1\n[check]\nbreaking = true\n")
            .write("data.ttl", Workspace.PREFIXES + classes(1));
    assertThat(repository.run("check", "--format", "markdown").out())
        .containsSubsequence(
            "Failed against v1",
            "| 12 | removed (12 classes) |",
            "<summary>Findings (12)</summary>\n\n| Level |",
            "<summary>Removed (12)</summary>\n\n- `ex:N1`\n");
    Programs.Result cut = repository.run("check", "--format", "markdown", "--max-size", "700");
    assertThat(cut.code()).isOne();
    assertThat(cut.out())
        .hasSizeLessThanOrEqualTo(700)
        .endsWith(
            "</details>\n\n*Cut to fit. Left out: "
                + (12 - StringUtils.countMatches(cut.out(), "| violation |"))
                + " findings and the changed terms.*\n");
    Programs.Result broken =
        repository.write("data.ttl", "<a").run("check", "--format", "markdown");
    assertThat(broken.code()).isOne();
    assertThat(broken.out()).contains("| syntax |");
  }

  @ParameterizedTest
  @Tag(Tags.SLOW)
  @CsvSource({
    "ro, v010.owl, v058.owl, '14 obsoleted (13 properties, 1 class)'",
    "ics-chart, v000.ttl, v031.ttl, 45 new"
  })
  void distantReleasesFitOnTwoScreens(String name, String from, String to, String count)
      throws IOException {
    Path releases = Corpus.folder(name);
    String before = releases.resolve(from).toString();
    String after = releases.resolve(to).toString();
    assertThat(new Workspace(folder).ok("diff", "--no-index", before, after, "--summary").lines())
        .hasSizeLessThanOrEqualTo(90)
        .anyMatch(line -> line.strip().equals(count));
  }
}
