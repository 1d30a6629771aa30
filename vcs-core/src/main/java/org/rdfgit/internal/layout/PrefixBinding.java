package org.rdfgit.internal.layout;

/** A namespace that a prefix stands for, and the first file that says so. */
public record PrefixBinding(String prefix, String namespace, String path) {}
