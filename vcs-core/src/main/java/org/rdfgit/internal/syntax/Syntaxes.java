package org.rdfgit.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rdfgit.Syntax;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.syntax.SyntaxHandler.Match;

/** The registered syntaxes. Where two fit alike, the earlier constant of {@link Syntax} wins. */
public final class Syntaxes {
  private static final List<SyntaxHandler> ALL = new ArrayList<>();
  private static final Map<Syntax, SyntaxHandler> BY_SYNTAX = new TreeMap<>();
  private static final Map<String, SyntaxHandler> BY_EXTENSION = new HashMap<>();

  static {
    ClassLoader loader = Syntaxes.class.getClassLoader();
    for (SyntaxHandler handler : ServiceLoader.load(SyntaxHandler.class, loader)) {
      ALL.add(handler);
      BY_SYNTAX.put(handler.info().syntax(), handler);
    }
    for (SyntaxHandler handler : BY_SYNTAX.values()) {
      handler.info().extensions().forEach(name -> BY_EXTENSION.putIfAbsent(name, handler));
    }
  }

  private Syntaxes() {}

  /** Returns them in the order of their registration. */
  public static Stream<SyntaxHandler> all() {
    return ALL.stream();
  }

  public static SyntaxHandler of(Syntax syntax) {
    SyntaxHandler handler = BY_SYNTAX.get(syntax);
    if (handler == null) {
      throw Errors.badInput("the syntax " + syntax + " is not installed", FileHead.NO_OWL);
    }
    return handler;
  }

  /** Returns the syntax that a file's extension names, in any case and before a gz or bz2. */
  public static Optional<SyntaxHandler> ofFileName(String name) {
    return Optional.ofNullable(BY_EXTENSION.get(FileNames.extension(name)));
  }

  /** Returns the syntax for a file without statements: that of its name, else Turtle. */
  public static SyntaxHandler forNewFile(String name) {
    return ofFileName(name).orElse(of(Syntax.TURTLE));
  }

  /** Returns the syntax of a file, or refuses one that is recognisably something else. */
  static SyntaxHandler detect(FileHead head) {
    SyntaxHandler best = of(Syntax.TURTLE);
    Match match = Match.NONE;
    for (SyntaxHandler handler : BY_SYNTAX.values()) {
      Match own = handler.recognize(head);
      if (own.compareTo(match) > 0) {
        best = handler;
        match = own;
      }
    }
    if (match != Match.CERTAIN) {
      head.refuseOtherFormats();
    }
    if (match == Match.NONE && !head.hasKnownExtension()) {
      List<String> known = all().flatMap(handler -> handler.info().extensions().stream()).toList();
      throw head.error(
          "this is not RDF in a syntax that rdfgit recognises",
          "It reads ." + String.join(", .", known) + " and .rdfp, also as .gz or .bz2.");
    }
    return match == Match.NONE ? ofFileName(head.name()).orElseThrow() : best;
  }
}
