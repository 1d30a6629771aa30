package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.internal.term.Vocabulary;

/** {@code diff} and {@code merge} on PATO's edit file, as whole processes beside ROBOT's diff. */
final class RobotSuite {
  static final String FILE = "pato-edit.obo";
  private static final String PEER = "robot diff";

  private final Path folder;
  private final Report report;
  private final Path latest;
  private final Path merge;
  private final RobotPeer robot;
  private int edits;

  /** Unpacks the OBO files of the corpus's {@code owl-syntaxes.tar.xz}. */
  RobotSuite(Path archive, Path folder, Report report) throws IOException {
    this.folder = folder;
    this.report = report;
    Shell.run(folder, "tar", "-xf", archive.toAbsolutePath().toString(), "owl-syntaxes/obo");
    latest = folder.resolve("owl-syntaxes/obo/v024.obo");
    merge = folder.resolve("owl-syntaxes/obo/merges/pato-01");
    robot =
        RobotPeer.of(
            folder.resolve("robot"),
            List.of(latest, version("ours"), version("theirs"), version("result")));
  }

  private Path version(String name) {
    return merge.resolve(name + ".obo");
  }

  void run() throws IOException {
    report.start("PATO");
    Launcher edited = adopt(folder.resolve("edited"), latest);
    Launcher merged = diverge();
    Launcher.awaitCaches();
    diff("diff of an edited file", edited, "diff");
    diff("diff --no-index", edited, "diff", "--no-index", latest.toString(), FILE);
    merge(merged);
  }

  /** Makes a repository whose source is a version of PATO. */
  static Launcher adopt(Path repository, Path file) throws IOException {
    Launcher rdfgit = new Launcher(repository, "");
    rdfgit.run("--quiet", "init");
    Shell.run(rdfgit.folder(), "git", "config", "user.name", "Benchmark");
    Shell.run(rdfgit.folder(), "git", "config", "user.email", "benchmark@example.org");
    commit(rdfgit.folder(), file);
    rdfgit.run("--quiet", "adopt", FILE);
    rdfgit.run("--quiet", "commit", "-m", "Adopt");
    return rdfgit;
  }

  private static void commit(Path repository, Path file) throws IOException {
    Files.copy(file, repository.resolve(FILE), StandardCopyOption.REPLACE_EXISTING);
    Shell.run(repository, "git", "add", "--all");
    Shell.run(repository, "git", "commit", "--message", "Edit");
  }

  private Launcher diverge() throws IOException {
    Launcher rdfgit = adopt(folder.resolve("merged"), version("base"));
    Shell.run(rdfgit.folder(), "git", "switch", "--quiet", "--create", "theirs");
    commit(rdfgit.folder(), version("theirs"));
    Shell.run(rdfgit.folder(), "git", "switch", "--quiet", "main");
    commit(rdfgit.folder(), version("ours"));
    Shell.run(rdfgit.folder(), "git", "tag", "ours");
    return rdfgit;
  }

  private void edit(Path file) throws IOException {
    edit(latest, file, ++edits);
  }

  /** Gives a term a name that it has not had, so that no run finds the file in a cache. */
  static void edit(Path original, Path file, int number) throws IOException {
    String id = "id: PATO:0000001\nname: ";
    Files.writeString(file, Files.readString(original).replace(id, id + number + ' '));
  }

  private void diff(String what, Launcher rdfgit, String... command) throws IOException {
    Path file = rdfgit.folder().resolve(FILE);
    edit(file);
    String patch =
        rdfgit.output(
            Stream.concat(Stream.of(command), Stream.of("--format", "patch"))
                .toArray(String[]::new));
    List<String> rows = patch.lines().filter(row -> row.matches("[AD] .*")).sorted().toList();
    Oracle.require(what + ": changes", rows.size(), 2);
    Oracle.require(what, rows, patchRows(robot.diff(latest, file)));
    Timer.Times times =
        Timer.inTurns(
            () -> {
              Uncheck.run(() -> edit(file));
              return rdfgit.run(command);
            },
            () -> robot.timeDiff(latest, file));
    report.ratio(what, Report.Unit.SECONDS, PEER, times);
  }

  /** Rewrites changed labels as rows of a patch. Any other axiom stays, and so matches no row. */
  private static List<String> patchRows(List<String> diff) {
    String label = "AnnotationAssertion\\(rdfs:label (<\\S+>) (\".*\")(?:\\^\\^xsd:string)?\\)";
    return diff.stream()
        .filter(line -> line.matches("[-+] .*"))
        .map(
            line ->
                (line.startsWith("+") ? "A " : "D ")
                    + line.substring(2).replaceFirst(label, "$1 " + Vocabulary.LABEL + " $2 ."))
        .sorted()
        .toList();
  }

  /** Each merge starts without an archive, so it parses all three versions. */
  private void merge(Launcher rdfgit) throws IOException {
    Path repository = rdfgit.folder();
    DoubleSupplier merging =
        () -> {
          Uncheck.run(() -> Shell.run(repository, "git", "reset", "--quiet", "--hard", "ours"));
          Shell.delete(repository.resolve(".git/rdfgit"));
          return rdfgit.run("merge", "theirs", "-m", "Merge");
        };
    double unused = merging.getAsDouble();
    Oracle.require(
        "merge",
        robot.diff(version("result"), repository.resolve(FILE)),
        List.of("Ontologies are identical"));
    report.ratio(
        "merge",
        Report.Unit.SECONDS,
        PEER,
        Timer.inTurns(merging, () -> robot.timeDiff(version("ours"), version("theirs"))));
  }
}
