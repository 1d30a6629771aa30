package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.rdfgit.internal.base.DurableFiles;

/** The dumps of {@link BearAGenerator}, each imported by a command of its own, and then a clone. */
final class WeeklySuite {
  private static final int COMPARED_WEEKS = 10;

  private WeeklySuite() {}

  /** Imports the first weeks. With under twenty, the two ends cannot be compared. */
  static void run(int firstSize, int weeks, Path folder, Report report) throws IOException {
    BearAGenerator data = new BearAGenerator(firstSize);
    Launcher rdfgit = Launcher.inNewRepository(folder.resolve("source"));
    Path dump = folder.resolve("dump.nt");
    List<Double> seconds = new ArrayList<>();
    for (int week = 0; week < weeks; week++) {
      data.dump(dump, week);
      DurableFiles.flush(dump);
      seconds.add(rdfgit.run("--quiet", "import", dump.toString()));
      // A large run takes hours, and may end on a full disk.
      System.err.printf(
          Locale.ROOT,
          "week %d: %d triples, %.2f s%n",
          week + 1,
          data.size(week),
          seconds.get(week));
    }
    rdfgit.requireSize(data.size(weeks - 1));
    if (weeks >= 2 * COMPARED_WEEKS) {
      compareEnds("", data, seconds, 0, report);
      // The start of a command weighs more on the small first dumps, which would hide a slowdown.
      compareEnds(", less an import of one triple", data, seconds, start(folder), report);
    }
    double slowest = Collections.max(seconds);
    report.seconds(
        "The slowest import, week " + (seconds.indexOf(slowest) + 1),
        slowest,
        "the median",
        Timer.median(seconds));
    CloneSuite.run(rdfgit, dump, folder, report);
  }

  private static void compareEnds(
      String note, BearAGenerator data, List<Double> seconds, double start, Report report) {
    double[] perTriple =
        IntStream.range(0, seconds.size())
            .mapToDouble(week -> (seconds.get(week) - start) / data.size(week))
            .toArray();
    report.ratio(
        "Time for each triple, last ten imports" + note,
        Report.Unit.NANOSECONDS,
        mean(perTriple, perTriple.length - COMPARED_WEEKS),
        "the first ten",
        mean(perTriple, 0));
  }

  private static double mean(double[] values, int from) {
    return IntStream.range(from, from + COMPARED_WEEKS)
        .mapToDouble(week -> values[week])
        .average()
        .orElseThrow();
  }

  private static double start(Path folder) throws IOException {
    Launcher rdfgit = Launcher.inNewRepository(folder.resolve("tiny"));
    List<Double> seconds = new ArrayList<>();
    for (int turn = 0; turn < 3; turn++) {
      Files.writeString(folder.resolve("tiny.nt"), "<urn:s> <urn:p> <urn:o" + turn + "> .\n");
      seconds.add(rdfgit.run("--quiet", "import", "../tiny.nt"));
    }
    return Timer.median(seconds);
  }
}
