package org.rdfgit.internal.git;

import java.io.IOException;
import org.apache.commons.io.function.IOSupplier;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;

/**
 * Looks for a missing object once more, as Git does. JGit tries the packs and then the loose files,
 * so it misses an object that {@code git gc} moves in between.
 */
public final class RetryingObjectReader extends ObjectReader.Filter {
  private final ObjectReader plain;

  public RetryingObjectReader(ObjectReader plain) {
    this.plain = plain;
  }

  /** Runs work that reads objects by itself, and changes nothing. */
  static <T> T retryIfMissing(IOSupplier<T> work) throws IOException {
    try {
      return work.get();
    } catch (MissingObjectException e) {
      return work.get();
    }
  }

  @Override
  protected ObjectReader delegate() {
    return plain;
  }

  @Override
  public ObjectLoader open(AnyObjectId id) throws IOException {
    return open(id, OBJ_ANY);
  }

  @Override
  public ObjectLoader open(AnyObjectId id, int type) throws IOException {
    return retryIfMissing(() -> plain.open(id, type));
  }
}
