package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.system.G;
import org.jspecify.annotations.Nullable;

/** {@code check} with the OBO report after an edit of PATO, as whole processes beside ROBOT's. */
final class ReportSuite {
  private ReportSuite() {}

  /** Takes the corpus's {@code owl-syntaxes.tar.xz}. */
  static void run(Path archive, Path folder, Report report) throws IOException {
    report.start("PATO");
    String version = "owl-syntaxes/obo/v024.obo";
    Shell.run(folder, "tar", "-xf", archive.toAbsolutePath().toString(), version);
    Path original = folder.resolve(version);
    RobotPeer robot = RobotPeer.of(folder.resolve("robot"), List.of(original));
    Launcher rdfgit = RobotSuite.adopt(folder.resolve("edited"), original);
    Files.writeString(
        rdfgit.folder().resolve(".rdfgit/config"),
        "[check]\nreport = obo\n",
        StandardOpenOption.APPEND);
    rdfgit.run("--quiet", "commit", "--all", "-m", "Turn on the report");
    Launcher.awaitCaches();

    Path file = rdfgit.folder().resolve(RobotSuite.FILE);
    Path table = folder.resolve("report.tsv");
    ProcessBuilder peer =
        robot.prepare("report", file, "--noprefixes", "--output", table.toString());
    AtomicInteger edits = new AtomicInteger();
    RobotSuite.edit(original, file, edits.incrementAndGet());
    Shell.finish(peer.start());
    Oracle.require("report", findings(rdfgit.output("check", "--format", "ttl")), findings(table));
    for (Launcher launcher : rdfgit.andBundled()) {
      Timer.Times times =
          Timer.inTurns(
              () -> {
                Uncheck.run(() -> RobotSuite.edit(original, file, edits.incrementAndGet()));
                return launcher.run("check");
              },
              () -> Launcher.time(peer));
      report.ratio(
          launcher.label("check of an edited file, report = obo"),
          Report.Unit.SECONDS,
          "robot report",
          times);
    }
  }

  /** Returns the rule, subject, property and value of each row of ROBOT's report. */
  private static Set<List<String>> findings(Path table) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setDelimiter('\t').setHeader().get();
    try (CSVParser rows = CSVParser.parse(Files.readString(table), format)) {
      return rows.stream().map(row -> row.toList().subList(1, 5)).collect(Collectors.toSet());
    }
  }

  /** Returns the same of a SHACL report. */
  private static Set<List<String>> findings(String turtle) {
    Graph graph = RDFParser.fromString(turtle, Lang.TURTLE).toGraph();
    return G.listSP(graph, Node.ANY, SHACL.result).stream()
        .map(
            result ->
                Stream.of(
                        SHACL.sourceConstraintComponent,
                        SHACL.focusNode,
                        SHACL.resultPath,
                        SHACL.value)
                    .map(property -> cell(G.getZeroOrOneSP(graph, result, property)))
                    .toList())
        .collect(Collectors.toSet());
  }

  private static String cell(@Nullable Node node) {
    if (node == null) {
      return "";
    }
    return node.isLiteral()
        ? node.getLiteralLexicalForm()
        : node.toString().replace("rdfgit:check/", "");
  }
}
