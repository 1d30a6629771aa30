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

  /**
   * Imports the first weeks. With under twenty, the two ends cannot be compared.
   *
   * <p>The machine's speed drifts during so long a run. So the first ten are imported again, into
   * another repository, and take turns with the last ten.
   */
  static void run(int firstSize, int weeks, Path folder, Report report) throws IOException {
    BearAGenerator data = new BearAGenerator(firstSize);
    Launcher rdfgit = Launcher.inNewRepository(folder.resolve("source"));
    Launcher again = Launcher.inNewRepository(folder.resolve("again"));
    Path dump = folder.resolve("dump.nt");
    boolean comparesEnds = weeks >= 2 * COMPARED_WEEKS;
    int lastTen = weeks - COMPARED_WEEKS;
    List<Double> seconds = new ArrayList<>();
    List<Double> firstTen = new ArrayList<>();
    for (int week = 0; week < weeks; week++) {
      if (comparesEnds && week >= lastTen) {
        firstTen.add(importWeek(again, data, week - lastTen, dump));
      }
      seconds.add(importWeek(rdfgit, data, week, dump));
    }
    rdfgit.requireSize(data.size(weeks - 1));
    if (comparesEnds) {
      // The start of a command weighs more on the small first dumps, which would hide a slowdown.
      for (double start : List.of(0.0, start(folder))) {
        report.ratio(
            "Time for each triple, last ten imports"
                + (start == 0 ? "" : ", less an import of one triple"),
            Report.Unit.NANOSECONDS,
            perTriple(data, seconds, lastTen, start),
            "the first ten, in turns",
            perTriple(data, firstTen, 0, start));
      }
    }
    double slowest = Collections.max(seconds);
    report.seconds(
        "The slowest import, week " + (seconds.indexOf(slowest) + 1),
        slowest,
        "the median",
        Timer.median(seconds));
    CloneSuite.run(rdfgit, dump, folder, report);
  }

  private static double importWeek(Launcher rdfgit, BearAGenerator data, int week, Path dump)
      throws IOException {
    data.dump(dump, week);
    DurableFiles.flush(dump);
    double seconds = rdfgit.run("--quiet", "import", dump.toString());
    // A large run takes hours, and may end on a full disk.
    System.err.printf(
        Locale.ROOT, "week %d: %d triples, %.2f s%n", week + 1, data.size(week), seconds);
    return seconds;
  }

  private static double perTriple(
      BearAGenerator data, List<Double> seconds, int from, double start) {
    return IntStream.range(from, from + COMPARED_WEEKS)
        .mapToDouble(week -> (seconds.get(week) - start) / data.size(week))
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
