package org.rdfgit;

import java.util.Optional;

/** The RDF syntaxes that rdfgit reads and writes. */
public enum Syntax {
  /** N-Quads, {@code .nq}. */
  NQUADS,
  /** N-Triples, {@code .nt}. */
  NTRIPLES,
  /** Turtle, {@code .ttl}. */
  TURTLE,
  /** TriG, {@code .trig}. */
  TRIG,
  /** RDF/XML, {@code .rdf} or {@code .owl}. */
  RDFXML,
  /** JSON-LD 1.1, {@code .jsonld}. */
  JSONLD,
  /** HDT, {@code .hdt}. It is imported and exported, and never a tracked file of a dataset. */
  HDT,
  /** OBO format 1.2 and 1.4, {@code .obo}. It needs the module {@code syntax-owl}. */
  OBO,
  /** OWL functional syntax, {@code .ofn}. It needs the module {@code syntax-owl}. */
  FUNCTIONAL,
  /** OWL Manchester syntax, {@code .omn}. It needs the module {@code syntax-owl}. */
  MANCHESTER,
  /** OWL/XML, {@code .owx}. It needs the module {@code syntax-owl}. */
  OWLXML;

  /** Tells whether this syntax can write named graphs. */
  public boolean holdsGraphs() {
    return RdfGitProvider.get().holdsGraphs(this);
  }

  /** Returns the syntax that a file's extension names, in any case and before a gz or bz2. */
  public static Optional<Syntax> ofFileName(String name) {
    return RdfGitProvider.get().syntaxOf(name);
  }
}
