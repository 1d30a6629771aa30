package org.rdfgit.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.rdfgit.Conflict;
import org.rdfgit.Listener;
import org.rdfgit.RdfGit;

/**
 * For real merges on which Git stops, the lines by which a merged file differs from the one that
 * the maintainers committed. Each tool settles all conflicts of a file one way, the nearest.
 */
final class MergeTextSuite {
  private static final String PEER = "git merge-file, best of ours, theirs and union";
  private static final int WORST = 5;

  /** One merge, with the label that the corpus gives it and the lines by which each tool is off. */
  private record Outcome(String name, String label, int own, int git) {}

  private MergeTextSuite() {}

  /** Takes the folder of the corpus, with its archives packed or unpacked. */
  static void run(Path corpus, Path folder, Report report) throws IOException {
    Path unpacked = corpus;
    for (String name : List.of("merges.tar.xz", "owl-syntaxes.tar.xz")) {
      if (Files.exists(corpus.resolve(name))) {
        Shell.run(folder, "tar", "-xf", corpus.resolve(name).toAbsolutePath().toString());
        unpacked = folder;
      }
    }
    List<Outcome> all = new ArrayList<>();
    try (Stream<Path> tables =
        Files.find(unpacked, 4, (file, unused) -> file.endsWith("cases.tsv"))) {
      for (Path table : tables.sorted().toList()) {
        all.addAll(outcomes(table, unpacked.relativize(table.getParent()) + "/"));
      }
    }
    report.start("merges on which Git stops");
    for (String label : all.stream().map(Outcome::label).distinct().sorted().toList()) {
      sum(label, all.stream().filter(one -> one.label().equals(label)).toList(), report);
    }
    sum("in all", all, report);
    all.stream()
        .sorted(Comparator.comparingInt(Outcome::own).reversed())
        .limit(Integer.getInteger("rdfgit.worst", WORST))
        .forEach(
            one ->
                report.ratio(
                    one.name() + ", " + one.label(),
                    Report.Unit.LINES,
                    one.own(),
                    PEER,
                    one.git()));
  }

  private static void sum(String label, List<Outcome> outcomes, Report report) {
    report.ratio(
        "%d %s, %d of them to the byte (Git: %d)"
            .formatted(
                outcomes.size(),
                label,
                outcomes.stream().filter(one -> one.own() == 0).count(),
                outcomes.stream().filter(one -> one.git() == 0).count()),
        Report.Unit.LINES,
        outcomes.stream().mapToInt(Outcome::own).sum(),
        PEER,
        outcomes.stream().mapToInt(Outcome::git).sum());
  }

  private static List<Outcome> outcomes(Path table, String prefix) throws IOException {
    List<Outcome> outcomes = new ArrayList<>();
    for (String row : Files.readAllLines(table)) {
      List<String> cells = List.of(row.split("\t", -1));
      if (cells.size() > 2 && cells.get(2).equals("yes")) {
        Path merge = table.resolveSibling(cells.get(0)).toAbsolutePath();
        RawText result = new RawText(Files.readAllBytes(version(merge, "result")));
        int own = Integer.MAX_VALUE;
        for (Conflict.Choice choice :
            List.of(Conflict.Choice.OURS, Conflict.Choice.THEIRS, Conflict.Choice.BOTH)) {
          own = own == 0 ? 0 : Math.min(own, distance(merged(merge, choice), result));
        }
        int git = Integer.MAX_VALUE;
        for (String choice : List.of("--ours", "--theirs", "--union")) {
          git = Math.min(git, distance(mergedByGit(merge, choice), result));
        }
        outcomes.add(new Outcome(prefix + cells.get(0), cells.get(1), own, git));
      }
    }
    return outcomes;
  }

  private static Path version(Path merge, String name) throws IOException {
    try (Stream<Path> files = Files.list(merge)) {
      return files
          .filter(file -> file.getFileName().toString().startsWith(name + '.'))
          .findFirst()
          .orElseThrow(() -> new IOException(merge + " has no file named " + name));
    }
  }

  private static byte[] merged(Path merge, Conflict.Choice choice) throws IOException {
    return RdfGit.mergeFiles(
        version(merge, "base"),
        version(merge, "ours"),
        version(merge, "theirs"),
        choice,
        Listener.SILENT,
        result -> {
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          result.writeTo(out);
          return out.toByteArray();
        });
  }

  private static byte[] mergedByGit(Path merge, String choice) throws IOException {
    ProcessBuilder git = Shell.prepare(merge, "git", "merge-file", "--stdout", choice);
    for (String name : List.of("ours", "base", "theirs")) {
      git.command().add(version(merge, name).toString());
    }
    return Shell.output(git).getBytes(UTF_8);
  }

  /** Counts the lines that a diff removes and adds. */
  private static int distance(byte[] merged, RawText result) {
    return new HistogramDiff()
        .diff(RawTextComparator.DEFAULT, new RawText(merged), result).stream()
            .mapToInt(hunk -> hunk.getLengthA() + hunk.getLengthB())
            .sum();
  }
}
