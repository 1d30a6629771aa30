package org.rdfgit.internal.hooks.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.jena.graph.Node;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.testing.Corpus;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/**
 * Compares the OBO report with that of the real ROBOT, which Maven fetches. {@code
 * -Drobot.reports=DIR} keeps its reports for the next run.
 */
@Tag(Tags.SLOW)
class RobotReportTest {
  private static final Pattern IMPORT =
      Pattern.compile(
          "(?m)^\\s*(?:import: |Import\\(<|Import: <|<owl:imports rdf:resource=\")([^\\s>\"]+)");
  private static final Map<String, String> LEVELS =
      Map.of("Violation", "ERROR", "Warning", "WARN", "Info", "INFO");
  private static final String BLANK = "blank node";

  /** For these rules ROBOT calls every value a blank node that is no IRI. */
  private static final Set<String> WITHOUT_LITERALS =
      Set.of("deprecated_property_reference", "illegal_use_of_built_in_vocabulary");

  @TempDir Path folder;

  @Test
  void theFindingsAreThoseOfRobot() throws IOException {
    List<Path> files = realVersions();
    files.addAll(cases());
    Path reports =
        Files.createDirectories(Path.of(System.getProperty("robot.reports", folder + "/reports")));
    runRobot(files, reports);
    SoftAssertions softly = new SoftAssertions();
    for (Path file : files) {
      SortedSet<List<String>> ours = ours(file);
      SortedSet<List<String>> theirs = theirs(reportOf(file, reports));
      assertThat(theirs).as(nameOf(file)).isNotEmpty();
      softly
          .assertThat(theirs.stream().filter(row -> !ours.contains(row)))
          .as("only ROBOT, on " + nameOf(file))
          .isEmpty();
      softly
          .assertThat(ours.stream().filter(row -> !theirs.contains(row)))
          .as("only rdfgit, on " + nameOf(file))
          .isEmpty();
    }
    softly.assertAll();
  }

  private static List<Path> realVersions() throws IOException {
    boolean all = Boolean.getBoolean("corpus.all");
    List<Path> histories = new ArrayList<>();
    for (String syntax : List.of("obo", "functional", "manchester")) {
      histories.add(Corpus.folder("owl-syntaxes").resolve(syntax));
    }
    if (all) {
      histories.add(Corpus.folder("ro"));
    }
    List<Path> versions = new ArrayList<>();
    for (Path history : histories) {
      try (Stream<Path> files = Files.list(history)) {
        String wanted = all ? "v[0-9]+\\..*" : "v0(00|12|24)\\..*";
        files
            .filter(file -> file.getFileName().toString().matches(wanted))
            .sorted()
            .forEach(versions::add);
      }
    }
    // ROBOT refuses this release, for an IRI that starts with a caret.
    versions.removeIf(file -> file.endsWith("ro/v022.owl"));
    assertThat(versions).hasSize(all ? 3 * 25 + 58 : 3 * 3);
    return versions;
  }

  /** Writes the cases of the rules as ontologies, but for the rule of which ROBOT lists nothing. */
  private List<Path> cases() throws IOException {
    List<Path> files = new ArrayList<>();
    Path cases = Files.createDirectories(folder.resolve("cases"));
    for (RuleCase given : RuleCase.of("obo")) {
      if (!given.rule().equals("invalid_entity_uri")) {
        String name = given.rule() + '-' + Integer.toHexString(given.turtle().hashCode()) + ".ttl";
        files.add(
            Files.writeString(cases.resolve(name), given.turtle() + "ex:o a owl:Ontology .\n"));
      }
    }
    return files;
  }

  private static String nameOf(Path file) {
    return file.getParent().getFileName() + "-" + file.getFileName();
  }

  private static Path reportOf(Path file, Path reports) {
    return reports.resolve(nameOf(file) + ".tsv").toAbsolutePath();
  }

  private void runRobot(List<Path> files, Path reports) throws IOException {
    TestRepository robot = new TestRepository(folder.resolve("robot"));
    Programs.succeeded(
        robot.execute(
            "mvn",
            "--quiet",
            "--batch-mode",
            "--file",
            Path.of("../benchmarks/robot/pom.xml").toAbsolutePath().toString(),
            "dependency:build-classpath",
            "-Dmdep.outputFile=" + robot.path("classpath")));
    try (InputStream source = getClass().getResourceAsStream("/reports/RobotReports.java")) {
      robot.write("RobotReports.java", source.readAllBytes());
    }
    writeCatalog(robot, files);
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dfile.encoding=UTF-8",
                "-cp",
                robot.read("classpath").strip(),
                "RobotReports.java",
                robot.path("catalog.xml").toString()));
    for (Path file : files) {
      if (!Files.exists(reportOf(file, reports))) {
        command.addAll(List.of(file.toString(), reportOf(file, reports).toString()));
      }
    }
    Programs.succeeded(robot.execute(command.toArray(String[]::new)));
  }

  /** Maps each import to an empty ontology, so that nothing is fetched. */
  private static void writeCatalog(TestRepository robot, List<Path> files) throws IOException {
    Set<String> imports = new TreeSet<>();
    for (Path file : files) {
      IMPORT
          .matcher(Files.readString(file))
          .results()
          .forEach(match -> imports.add(match.group(1)));
    }
    StringBuilder entries = new StringBuilder();
    for (String iri : imports) {
      String name = "import" + entries.length() + ".ofn";
      robot.write(name, "Ontology(<" + iri + ">)\n");
      entries.append("<uri name=\"%s\" uri=\"%s\"/>\n".formatted(iri, name));
    }
    robot.write(
        "catalog.xml",
        "<catalog xmlns=\"urn:oasis:names:tc:entity:xmlns:xml:catalog\">\n"
            + entries
            + "</catalog>\n");
  }

  private static SortedSet<List<String>> noRows() {
    return new TreeSet<>(Comparator.comparing(List::toString));
  }

  private static SortedSet<List<String>> theirs(Path report) throws IOException {
    SortedSet<List<String>> rows = noRows();
    CSVFormat format = CSVFormat.DEFAULT.builder().setDelimiter('\t').setHeader().get();
    try (CSVParser parser = CSVParser.parse(Files.readString(report), format)) {
      for (CSVRecord row : parser) {
        rows.add(
            row.stream()
                .map(cell -> cell.replaceFirst("^[-0-9a-f]{36}genid[0-9]+$", BLANK))
                .toList());
      }
    }
    return rows;
  }

  private SortedSet<List<String>> ours(Path file) throws IOException {
    String name = nameOf(file);
    TestRepository repository =
        TestRepository.init(folder.resolve(name), DatasetLayout.FILES)
            .write(name, Files.readAllBytes(file))
            .write(
                ".rdfgit/config",
                "[rdfgit]\nformat = 2\n[source \"" + name + "\"]\n[check]\nreport = obo\n");
    CheckReport report = repository.call(git -> git.check(new CheckOptions()));
    assertThat(report.findings())
        .as(name)
        .allMatch(finding -> finding.place() != null && finding.place().line() > 0);
    SortedSet<List<String>> rows = noRows();
    for (ReportRow row : ReportRow.of(report)) {
      boolean isHidden = WITHOUT_LITERALS.contains(row.rule()) && row.value().isLiteral();
      String value = isHidden ? BLANK : cell(row.value());
      String subject = row.subject().isLiteral() ? BLANK : cell(row.subject());
      rows.add(List.of(LEVELS.get(row.level()), row.rule(), subject, cell(row.property()), value));
    }
    return rows;
  }

  private static String cell(Node node) {
    if (node == null || node.isBlank()) {
      return node == null ? "" : BLANK;
    }
    if (node.isURI()) {
      return node.getURI();
    }
    if (!node.getLiteralDatatypeURI().matches(".*#(string|langString)")) {
      return node.getLiteralLexicalForm().strip() + "^^" + node.getLiteralDatatypeURI();
    }
    String language = node.getLiteralLanguage();
    // ROBOT puts a backslash before each quote.
    return node.getLiteralLexicalForm().replace("\"", "\\\"")
        + (language.isEmpty() ? "" : '@' + language);
  }
}
