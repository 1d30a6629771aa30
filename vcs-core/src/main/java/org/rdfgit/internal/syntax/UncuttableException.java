package org.rdfgit.internal.syntax;

/** A file does not cut safely into blocks, and so has to be parsed whole. */
final class UncuttableException extends RuntimeException {
  UncuttableException() {
    super(null, null, false, false);
  }
}
