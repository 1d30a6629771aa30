package org.rdfgit.internal.quads;

/** A statement that was added, or else removed. */
public record IdChange(IdQuad quad, boolean added) {}
