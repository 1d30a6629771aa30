package org.rdfgit.internal.base;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Carries I/O failures through cursors and lambdas, which cannot declare them. */
public final class Io {
  private Io() {}

  /** Work with a result. */
  @FunctionalInterface
  public interface Call<T> {
    T call() throws IOException;
  }

  /** Work without a result. */
  @FunctionalInterface
  public interface Action {
    void run() throws IOException;
  }

  public static <T> T get(Call<T> work) {
    try {
      return work.call();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void run(Action work) {
    try {
      work.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
