package org.rdfgit.internal.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.rdfgit.internal.base.Io;

/** Takes times, in seconds. */
final class Timer {
  private static final int SAMPLES = 5;
  private static final int MOST_SECONDS = 8;
  private static final double SAMPLE_SECONDS =
      Double.parseDouble(System.getProperty("rdfgit.sampleSeconds", "0.5"));

  private Timer() {}

  static double once(Io.Action work) {
    long start = System.nanoTime();
    Io.run(work);
    return (System.nanoTime() - start) / 1e9;
  }

  /**
   * Returns the time for each result: the median of five samples, after as many to warm up. Slow
   * work gets fewer, but at least one.
   *
   * @param work returns how many results it read
   */
  static double perResult(LongSupplier work) {
    List<Double> samples = new ArrayList<>();
    long start = System.nanoTime();
    while (samples.size() < 2 * SAMPLES
        && (samples.isEmpty() || System.nanoTime() - start < MOST_SECONDS * 1e9)) {
      samples.add(sample(work));
    }
    List<Double> warm = samples.stream().skip(samples.size() / 2).sorted().toList();
    return warm.get(warm.size() / 2);
  }

  private static double sample(LongSupplier work) {
    long start = System.nanoTime();
    long results = 0;
    do {
      results += work.getAsLong();
    } while (System.nanoTime() - start < SAMPLE_SECONDS * 1e9);
    return (System.nanoTime() - start) / 1e9 / Math.max(1, results);
  }
}
