package org.rdfgit.internal.term;

import java.util.function.Supplier;
import org.apache.jena.sys.JenaSystem;
import org.rdfgit.internal.base.BackgroundWorker;

/** Starts Jena on another core. It is not safe to use from any thread until it has started. */
public final class JenaStart {
  private JenaStart() {}

  /** Does slow work that does not use Jena, and returns when both are done. */
  public static <T> T beside(Supplier<T> work) {
    BackgroundWorker jena = new BackgroundWorker();
    jena.submit(JenaSystem::init);
    try {
      return work.get();
    } finally {
      jena.await();
    }
  }
}
