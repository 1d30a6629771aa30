package org.rdfgit.internal.hooks.reasoner;

/** An axiom that ELK cannot take. The message names the construct that is in the way. */
final class UnsupportedAxiomException extends RuntimeException {
  static final String MALFORMED = "malformed";
  static final String DATA = "data properties and datatypes";

  UnsupportedAxiomException(String construct) {
    super(construct, null, false, false);
  }
}
