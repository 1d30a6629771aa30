package org.rdfgit.internal.settings;

import org.eclipse.jgit.ignore.FastIgnoreRule;

/** A pattern over the paths of a tree, written as in {@code .gitignore}. */
public final class Glob {
  private final String text;
  private final FastIgnoreRule rule;

  public Glob(String text) {
    this.text = text;
    rule = new FastIgnoreRule(text.startsWith("./") ? text.substring(1) : text);
  }

  /** Tells whether it matches a file or a folder above it. */
  public boolean matches(String path) {
    return rule.isMatch(path, false);
  }

  /** Tells whether it picks a file by its own name or extension, and not by a bare wildcard. */
  boolean names(String path) {
    return !text.endsWith("*") && rule.isMatch(path, false, true);
  }

  @Override
  public String toString() {
    return text;
  }
}
