package org.rdfgit.internal.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.Uncheck;

/** Takes times, in seconds. */
final class Timer {
  private static final int WARM_UP_SAMPLES = 5;
  private static final int FEWEST_TURNS = 3;
  private static final int TURNS = 9;
  private static final int ENOUGH_SECONDS = 40;

  /** The time of rdfgit, and of what it is compared with. */
  record Times(double own, double other) {}

  private Timer() {}

  static double once(IORunnable work) {
    long start = System.nanoTime();
    Uncheck.run(work);
    return (System.nanoTime() - start) / 1e9;
  }

  /**
   * Returns the medians of two measurements that take turns, so that both meet the same changes in
   * the machine's speed. Slow work gets fewer turns.
   */
  static Times inTurns(DoubleSupplier own, DoubleSupplier other) {
    List<Double> owns = new ArrayList<>();
    List<Double> others = new ArrayList<>();
    long start = System.nanoTime();
    while (owns.size() < FEWEST_TURNS
        || (owns.size() < TURNS && System.nanoTime() - start < ENOUGH_SECONDS * 1e9)) {
      owns.add(own.getAsDouble());
      others.add(other.getAsDouble());
    }
    return new Times(median(owns), median(others));
  }

  /** Warms up two pieces of work, which say how many results they read, and times one result. */
  static Times perResult(LongSupplier own, LongSupplier other) {
    double seconds = Double.parseDouble(System.getProperty("rdfgit.sampleSeconds", "0.5"));
    sample(own, WARM_UP_SAMPLES * seconds);
    sample(other, WARM_UP_SAMPLES * seconds);
    return inTurns(() -> sample(own, seconds), () -> sample(other, seconds));
  }

  /** The same, for work that has nothing to take turns with. */
  static double perResult(LongSupplier work) {
    Times twice = perResult(work, work);
    return (twice.own() + twice.other()) / 2;
  }

  private static double median(List<Double> samples) {
    return samples.stream().sorted().toList().get(samples.size() / 2);
  }

  private static double sample(LongSupplier work, double seconds) {
    long start = System.nanoTime();
    long results = 0;
    do {
      results += work.getAsLong();
    } while (System.nanoTime() - start < seconds * 1e9);
    return (System.nanoTime() - start) / 1e9 / Math.max(1, results);
  }
}
