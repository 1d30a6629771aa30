package org.rdfgit.internal.syntax;

import java.util.Locale;

/** What a file's name says about its content. */
public final class FileNames {
  private FileNames() {}

  /** Returns the extension in lower case, not counting that of a compression. */
  public static String extension(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    String plain = lower.substring(0, lower.length() - Compression.ofName(name).suffix().length());
    int dot = plain.lastIndexOf('.');
    return dot > plain.lastIndexOf('/') ? plain.substring(dot + 1) : "";
  }

  /** Returns a name without its extension, if that is one of a dump or a patch. */
  public static String stem(String name) {
    int suffixes = Compression.ofName(name).suffix().length() + extension(name).length() + 1;
    return isDump(name) || isPatch(name) ? name.substring(0, name.length() - suffixes) : name;
  }

  public static boolean isDump(String name) {
    return Syntaxes.ofFileName(name).isPresent();
  }

  /** Tells whether it names a syntax that is never a tracked file of a dataset. */
  public static boolean isBinary(String name) {
    return Syntaxes.ofFileName(name).filter(s -> s.has(SyntaxHandler.Trait.BINARY)).isPresent();
  }

  public static boolean isPatch(String name) {
    return extension(name).equals("rdfp");
  }
}
