package org.rdfgit.internal.syntax;

/** A file, or a change to it, is of a form that the editors do not handle. */
public final class UneditableException extends RuntimeException {
  public UneditableException(String reason) {
    super(reason);
  }

  public UneditableException(String reason, Throwable cause) {
    super(reason, cause);
  }

  static UneditableException unusualSyntax() {
    return new UneditableException("its syntax is unusual");
  }
}
