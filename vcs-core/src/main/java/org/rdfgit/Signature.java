package org.rdfgit;

import java.time.OffsetDateTime;

/**
 * Who did something, and when.
 *
 * @param name the person's name
 * @param email the address, which may be empty
 * @param time to the second, with the person's offset from UTC
 */
public record Signature(String name, String email, OffsetDateTime time) {}
