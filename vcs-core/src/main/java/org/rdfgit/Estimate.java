package org.rdfgit;

/**
 * How many matches there are, as far as the indexes tell at once.
 *
 * @param count the number; 0 only if there is no match
 * @param exact whether that is the true number
 */
public record Estimate(long count, boolean exact) {}
