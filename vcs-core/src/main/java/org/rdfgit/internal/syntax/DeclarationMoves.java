package org.rdfgit.internal.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.rdfgit.internal.term.IriRenames;

/**
 * Decides which of a file's prefixes, bases and entities follow a rename. A first pass over the
 * text moves all that could, and counts the names that then keep their spelling. If a move did more
 * harm than good, a second pass leaves it out.
 */
public final class DeclarationMoves {
  /** What a declaration says before and after. */
  public static final class Declared {
    private final String old;
    private final boolean byMajority;
    private final boolean needsUse;
    private String now;
    private long following;
    private long staying;

    private Declared(String old, String now, boolean byMajority, boolean needsUse) {
      this.old = old;
      this.now = now;
      this.byMajority = byMajority;
      this.needsUse = needsUse;
    }

    /** Returns a declaration that is not in the text, and so cannot change. */
    public static Declared fixed(String iri) {
      return new Declared(iri, iri, false, false);
    }

    public String old() {
      return old;
    }

    public String now() {
      return now;
    }

    /** Notes a name that is written with this declaration, and whether it is still right. */
    public boolean count(boolean isStillRight) {
      following += isStillRight ? 1 : 0;
      staying += isStillRight ? 0 : 1;
      return isStillRight;
    }

    private boolean takeBack() {
      boolean harms = following == 0 ? needsUse || staying > 0 : byMajority && staying > following;
      if (!harms || now.equals(old)) {
        return false;
      }
      now = old;
      return true;
    }
  }

  private final IriRenames renames;
  private final Map<String, Declared> namespaces = new HashMap<>();
  private final Map<String, Declared> bases = new HashMap<>();

  public DeclarationMoves(IriRenames renames) {
    this.renames = renames;
  }

  /** Returns the text that one pass of a renamer gives, or two. */
  public String apply(Function<DeclarationMoves, String> pass) {
    String text = pass.apply(this);
    boolean again = false;
    for (Map<String, Declared> kind : List.of(namespaces, bases)) {
      for (Declared declared : kind.values()) {
        again |= declared.takeBack();
      }
    }
    return again ? pass.apply(this) : text;
  }

  public String iri(String old) {
    return renames.iris().apply(old);
  }

  /** Takes the namespace of a prefix. It moves unless every name under it stays. */
  public Declared namespace(String old) {
    return namespaces.computeIfAbsent(
        old, unused -> new Declared(old, renames.namespace(old), false, false));
  }

  /**
   * Takes a base or an entity. It may be a namespace, an ontology's IRI, or a namespace without its
   * last character, and goes where most of its names go.
   */
  public Declared base(String old) {
    return bases.computeIfAbsent(old, this::newBase);
  }

  private Declared newBase(String old) {
    String moved = renames.namespace(old);
    String now = moved.equals(old) ? iri(old) : moved;
    for (String end : List.of("#", "/")) {
      String longer = renames.namespace(old + end);
      if (now.equals(old) && longer.endsWith(end) && !longer.equals(old + end)) {
        return new Declared(old, longer.substring(0, longer.length() - 1), true, true);
      }
    }
    return new Declared(old, now, true, false);
  }
}
