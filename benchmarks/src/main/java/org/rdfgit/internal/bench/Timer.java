package org.rdfgit.internal.bench;

import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.stream.DoubleStream;
import org.rdfgit.internal.base.Io;

/** Takes times, in seconds. */
final class Timer {
  private static final int SAMPLES = 5;
  private static final double SAMPLE_SECONDS =
      Double.parseDouble(System.getProperty("rdfgit.sampleSeconds", "0.2"));

  private Timer() {}

  static double once(Io.Action work) {
    long start = System.nanoTime();
    Io.run(work);
    return (System.nanoTime() - start) / 1e9;
  }

  /**
   * Returns the time for each result: the median of five samples, after as many to warm up.
   *
   * @param work returns how many results it read
   */
  static double perResult(LongSupplier work) {
    double[] samples = DoubleStream.generate(() -> sample(work)).limit(2 * SAMPLES).toArray();
    Arrays.sort(samples, SAMPLES, 2 * SAMPLES);
    return samples[SAMPLES + SAMPLES / 2];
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
