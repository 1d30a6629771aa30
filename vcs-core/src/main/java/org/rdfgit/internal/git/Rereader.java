package org.rdfgit.internal.git;

import java.io.IOException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.rdfgit.internal.base.Io;

/**
 * Looks for a missing object once more, as Git does. JGit tries the packs and then the loose files,
 * so it misses an object that {@code git gc} moves in between.
 */
public final class Rereader extends ObjectReader.Filter {
  private final ObjectReader plain;

  public Rereader(ObjectReader plain) {
    this.plain = plain;
  }

  /** Runs work that reads objects by itself, and changes nothing. */
  static <T> T twice(Io.Call<T> work) throws IOException {
    try {
      return work.call();
    } catch (MissingObjectException e) {
      return work.call();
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
    return twice(() -> plain.open(id, type));
  }
}
