package org.rdfgit.internal.archive;

import it.unimi.dsi.fastutil.ints.IntList;
import org.rdfgit.internal.quads.IdQuad;

/**
 * A statement and the versions in which it holds.
 *
 * @param flips ascending indexes into the versions that were asked for: it holds from the first up
 *     to the second, from the third up to the fourth, and so on. Their number is even.
 */
public record Occurrence(IdQuad quad, IntList flips) {}
