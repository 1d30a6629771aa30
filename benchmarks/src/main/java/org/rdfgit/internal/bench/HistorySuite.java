package org.rdfgit.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.apache.commons.lang3.ArrayUtils;

/** The first questions about a long history, as whole processes on a clone without an archive. */
final class HistorySuite {
  private static final int FEW_COMMITS = 1000;
  private static final int SUBJECTS = 1000;

  private final Path folder;
  private final Report report;

  HistorySuite(Path folder, Report report) {
    this.folder = folder;
    this.report = report;
  }

  /** Takes the corpus's {@code long-histories.tar.xz}. */
  void run(Path archive) throws IOException {
    Shell.run(folder, "tar", "-xf", archive.toAbsolutePath().toString());
    Launcher.awaitCaches();
    history("ro", "RO", "obo:RO_0002202", "the OWL API", OwlApiPeer.class.getName());
    history("qudt-units", "QUDT's units", "unit:M", "riot --sink", "riotcmd.riot", "--sink");
    tenTimesTheCommits();
  }

  private void history(String bundle, String name, String term, String peer, String... parser)
      throws IOException {
    Shell.run(folder, "git", "clone", "--quiet", "long-histories/" + bundle + ".bundle", bundle);
    Path clone = folder.resolve(bundle);
    String file = Shell.output(Shell.prepare(clone, "git", "ls-files")).strip();
    report.start(name);
    Launcher plain = new Launcher(clone, "");
    Oracle.require("blame", plain.output("blame", term).lines().count() > 1, true);
    Shell.delete(clone.resolve(".git/rdfgit"));
    plain.run("log", "--stat", "-n", "20");
    // It fails unless those commits have the statements of a whole parse.
    plain.run("fsck");
    DoubleSupplier git = () -> Launcher.time(Shell.prepare(clone, "git", "blame", file));
    DoubleSupplier parsing =
        () -> Launcher.timeProgram(ArrayUtils.add(parser, clone.resolve(file).toString()));
    for (Launcher rdfgit : plain.andBundled()) {
      report.ratio(
          rdfgit.label("first blame"),
          Report.Unit.SECONDS,
          "git blame",
          Timer.inTurns(() -> first(rdfgit, "blame", term), git));
      report.ratio(
          rdfgit.label("first log --stat -n 20"),
          Report.Unit.SECONDS,
          peer,
          Timer.inTurns(() -> first(rdfgit, "log", "--stat", "-n", "20"), parsing));
    }
  }

  private static double first(Launcher rdfgit, String... command) {
    Shell.delete(rdfgit.folder().resolve(".git/rdfgit"));
    return rdfgit.run(command);
  }

  private void tenTimesTheCommits() throws IOException {
    Launcher few = generate(FEW_COMMITS);
    Launcher many = generate(10 * FEW_COMMITS);
    report.start("generated edits of one line");
    report.ratio(
        "indexing " + 10 * FEW_COMMITS + " commits in 256 MB",
        Report.Unit.SECONDS,
        FEW_COMMITS + " commits",
        Timer.inTurns(
            () -> first(many, "--quiet", "reindex"), () -> first(few, "--quiet", "reindex")));
  }

  private Launcher generate(int commits) throws IOException {
    String name = "edits" + commits;
    Shell.run(folder, "git", "init", "--quiet", "--initial-branch=main", name);
    Process git = Shell.prepare(folder.resolve(name), "git", "fast-import", "--quiet").start();
    String[] lines = new String[SUBJECTS];
    Arrays.setAll(lines, subject -> line(subject, 0));
    Random random = new Random(1);
    try (Writer out = git.outputWriter(UTF_8)) {
      for (int commit = 1; commit <= commits; commit++) {
        int subject = random.nextInt(SUBJECTS);
        lines[subject] = line(subject, commit);
        String text = String.join("", lines);
        out.write(
            "commit refs/heads/main\ncommitter Benchmark <benchmark@example.org> "
                + commit
                + " +0000\ndata 0\n");
        out.write("M 100644 inline data.ttl\ndata " + text.length() + '\n' + text + '\n');
      }
    }
    Shell.finish(git);
    return new Launcher(folder.resolve(name), "-Xmx256m");
  }

  private static String line(int subject, int version) {
    return "<urn:s" + subject + "> <urn:has> [ <urn:size> 1 ] ; <urn:version> " + version + " .\n";
  }
}
