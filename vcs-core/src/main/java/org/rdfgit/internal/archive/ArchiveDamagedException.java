package org.rdfgit.internal.archive;

/** The archive cannot be trusted. Nothing is lost, since it can be rebuilt from Git. */
public final class ArchiveDamagedException extends RuntimeException {
  public ArchiveDamagedException(String message) {
    super(message);
  }

  public ArchiveDamagedException(String message, Throwable cause) {
    super(message, cause);
  }
}
