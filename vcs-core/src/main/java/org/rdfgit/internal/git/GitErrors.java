package org.rdfgit.internal.git;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.io.function.IOSupplier;
import org.eclipse.jgit.api.errors.JGitInternalException;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.errors.RevWalkException;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.ErrorTranslator;
import org.rdfgit.internal.base.Errors;

/** Turns the failures of the file system and of JGit into those of the public API. */
public final class GitErrors implements ErrorTranslator {
  public static final GitErrors TRANSLATOR = new GitErrors();

  private GitErrors() {}

  @Override
  public <T> T call(IOSupplier<T> work) {
    try {
      return work.get();
    } catch (IOException e) {
      throw of(e);
    } catch (UncheckedIOException | RevWalkException | JGitInternalException e) {
      throw of(e.getCause() == null ? e : e.getCause());
    }
  }

  private static RdfGitException of(Throwable cause) {
    String reason = Errors.describe(cause);
    boolean damage =
        cause instanceof MissingObjectException || cause instanceof CorruptObjectException;
    return Errors.causedBy(
        cause,
        damage
            ? Errors.repository(
                "the Git repository is damaged: " + reason, "'git fsck' tells more.")
            : Errors.repository(reason));
  }
}
