package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.Import;

/** Runs suites on workloads, and prints one table. */
public final class Benchmarks {
  private static final String USAGE =
      """
      benchmarks/run [--no-build] [SUITE:WORKLOAD...]

      SUITE     archive   import, size, VM, DM and V, beside TDB2, hdt-java and plain Git
                size      only the archive's size, beside gzip
                indexes   size and speed of each triple index
                policies  each snapshot policy, with packing turned off
                sparql    joins at a commit and under GRAPH ?v, beside TDB2 (generated workloads)
                star      only the star under GRAPH ?v
                clone     from a clone to its first answer, beside importing HEAD's dump
                commands  blame beside find, as whole processes
                shacl     a full check of the first version, beside Jena's SHACL
                commits   the cost of a commit, late in the history against early
                server    16 clients of 'rdfgit serve', beside Fuseki
      WORKLOAD  daily, hourly, instant, wide: generated from a fixed seed
                a folder: of dumps, of patches, or in one of BEAR's layouts

      load:N    N triples of real shape: an import beside Oxigraph and hdt-java, and gc after a change
      queries:N N triples of real shape, 200000 or more: lookups to analytics, beside Oxigraph
      weekly:N  58 dumps in the shape of BEAR-A, and a clone; the first has N triples, and BEAR-A's 30000000
      weekly:N,W  only the first W of those dumps
      spark:N   N triples of real shape on Spark: beside a tenth of them, one worker, and local imports
      bulk:N    N triples: a first import beside hdt-java, and a second dump beside parsing it
      scale:N   N triples under a 2 GB heap, beside a tenth of them
      drip:N    2,000 commits of one triple on N triples
      pages:F   the first request for each kind of web page; F is a folder of dumps, such as the corpus's fibo
      start:F   whole commands on a Turtle file, beside an empty JVM and riot
      history:F the first blame and log, beside Git and a parser; F is the corpus's long-histories.tar.xz
      robot:F   diff and merge on PATO, beside ROBOT; F is the corpus's owl-syntaxes.tar.xz

      report:F  check with 'report = obo' on PATO, beside ROBOT's report; F as for robot
      reason:F  check with 'reasoner = elk' on PATO, beside ROBOT's reason; F as for robot
      merges:F  lines by which merged files differ from the maintainers', beside Git; F is the corpus's folder

      Without arguments it runs every suite that it has the data and the peer for.
      --no-build runs what was built last.

      CORPUS           the folder of real data, by default ../shared/corpus
      OXIGRAPH_PYTHON  a Python that has pyoxigraph 0.5.6, for load and queries
      SPARK_HOME       an installed Spark, for spark
      SAMPLE_SECONDS   scales every warm-up and sample of a query; by default 0.5
      RUNTIME_JDK      a JDK 25; start and history then also time the distribution with its own Java
      """;

  private static final List<String> DEFAULT_RUNS =
      List.of(
          "archive:daily",
          "archive:hourly",
          "archive:instant",
          "archive:wide",
          "indexes:hourly",
          "indexes:wide",
          "policies:hourly",
          "sparql:daily",
          "sparql:wide",
          "commands:instant",
          "shacl:wide",
          "commits:instant",
          "server:hourly",
          "server:wide",
          "clone:hourly",
          "weekly:3000000",
          "drip:1000000",
          "bulk:10000000",
          "scale:50000000");

  private static final String RUN =
      "(archive|size|star|clone|indexes|policies|sparql|commands|shacl|commits|server|pages|start|history|robot|report|reason|merges):.+|(load|queries|spark|weekly|bulk|scale|drip):[0-9]{1,9}|weekly:[0-9]{1,9},([1-9]|[1-4][0-9]|5[0-8])";

  private static final String ON_REAL_SHAPE = "(load|queries):.*";
  private static final Path ROOT = Path.of(System.getProperty("rdfgit.root", "."));
  private static final Path CORPUS =
      Optional.ofNullable(System.getenv("CORPUS"))
          .map(Path::of)
          .orElse(ROOT.resolve("../shared/corpus"))
          .toAbsolutePath();

  private Benchmarks() {}

  public static void main(String[] args) throws IOException {
    if (!Stream.of(args).allMatch(argument -> argument.matches(RUN))) {
      System.out.print(USAGE);
      return;
    }
    if (Stream.of(args).anyMatch(run -> run.matches(ON_REAL_SHAPE))
        && !OxigraphPeer.isInstalled()) {
      System.err.print(OxigraphPeer.MISSING);
      System.exit(2);
    }
    Path work =
        Files.createTempDirectory(
            Files.createDirectories(ROOT.resolve("benchmarks/target")), "run");
    try {
      run(args.length == 0 ? defaultRuns(work) : List.of(args), work, new Report(System.out));
    } finally {
      Shell.delete(work);
    }
  }

  private static List<String> defaultRuns(Path work) throws IOException {
    List<String> runs = new ArrayList<>(DEFAULT_RUNS);
    if (!Files.isDirectory(CORPUS)) {
      System.err.println("There is no " + CORPUS + ", so the suites on real data are skipped.");
      return runs;
    }
    if (OxigraphPeer.isInstalled()) {
      runs.addAll(List.of("load:10000000", "queries:2000000"));
    } else {
      System.err.println(OxigraphPeer.MISSING + "They are skipped.");
    }
    if (SparkCluster.HOME.isPresent()) {
      runs.add("spark:50000000");
    } else {
      System.err.println("SPARK_HOME is not set, so the suite spark is skipped.");
    }
    for (String history : List.of("ro", "qudt-units", "fibo", "ics-chart")) {
      Shell.run(work, "tar", "-xf", CORPUS.resolve(history + ".tar.xz").toString());
      runs.add("archive:" + work.resolve(history));
    }
    Path owl = CORPUS.resolve("owl-syntaxes.tar.xz");
    runs.addAll(
        List.of(
            "shacl:" + work.resolve("qudt-units"),
            "start:" + Import.each(work.resolve("qudt-units")).get(0).name(),
            "pages:" + work.resolve("fibo"),
            "robot:" + owl,
            "report:" + owl,
            "reason:" + owl,
            "merges:" + CORPUS,
            "history:" + CORPUS.resolve("long-histories.tar.xz")));
    return runs;
  }

  static void run(List<String> runs, Path work, Report report) throws IOException {
    Map<String, Workload> workloads = new HashMap<>();
    for (String run : runs) {
      String suite = run.substring(0, run.indexOf(':'));
      String argument = run.substring(run.indexOf(':') + 1);
      Path folder = Files.createTempDirectory(work, null).toAbsolutePath();
      String kind =
          run.matches(ON_REAL_SHAPE) || suite.equals("spark")
              ? "triples of real shape"
              : "generated triples";
      report.start(
          argument.replaceFirst(".*/", "").replaceFirst("^([0-9]+)(,[0-9]+)?$", "$1 " + kind));
      switch (suite) {
        case "load" ->
            LoadSuite.run(
                RealShapeGenerator.of(CORPUS, folder), Integer.parseInt(argument), folder, report);
        case "queries" ->
            QuerySuite.run(
                RealShapeGenerator.of(CORPUS, folder), Integer.parseInt(argument), folder, report);
        case "weekly" -> {
          String[] numbers = (argument + ',' + BearAGenerator.WEEKS).split(",", -1);
          WeeklySuite.run(
              Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]), folder, report);
        }
        case "spark" ->
            new SparkSuite(RealShapeGenerator.of(CORPUS, folder), folder, report)
                .run(Integer.parseInt(argument));
        case "bulk" -> BulkSuite.run(Integer.parseInt(argument), folder, report);
        case "scale" -> ScaleSuite.run(Integer.parseInt(argument), folder, report);
        case "drip" -> CommitSuite.oneTripleEach(Integer.parseInt(argument), folder, report);
        case "start" -> StartSuite.run(Path.of(argument), folder, report);
        case "pages" -> new PagesSuite(folder, report).run(Import.each(Path.of(argument)));
        case "history" -> new HistorySuite(folder, report).run(Path.of(argument));
        case "merges" -> MergeTextSuite.run(Path.of(argument), folder, report);
        case "report" -> ReportSuite.run(Path.of(argument), folder, report);
        case "reason" -> ReasonerSuite.run(Path.of(argument), folder, report);
        case "robot" -> new RobotSuite(Path.of(argument), folder, report).run();
        default -> {
          Workload workload =
              workloads.computeIfAbsent(
                  argument, name -> Uncheck.get(() -> Workload.named(name, work)));
          run(suite, workload, folder, report);
        }
      }
      Shell.delete(folder);
    }
  }

  private static void run(String suite, Workload workload, Path folder, Report report)
      throws IOException {
    report.start(workload.name());
    switch (suite) {
      case "archive" -> new ArchiveSuite(workload, folder, report).run();
      case "size" -> new ArchiveSuite(workload, folder, report).sizes();
      case "star" -> SparqlSuite.star(workload, folder, report);
      case "clone" -> CloneSuite.run(workload, folder, report);
      case "indexes" -> SettingsSuite.indexes(workload, folder, report);
      case "sparql" -> SparqlSuite.run(workload, folder, report);
      case "commands" -> CommandSuite.run(workload, folder, report);
      case "shacl" -> ShaclSuite.run(workload, folder, report);
      case "server" -> ServerSuite.run(workload, folder, report);
      case "commits" -> CommitSuite.run(workload, folder, report);
      default -> SettingsSuite.policies(workload, folder, report);
    }
  }
}
