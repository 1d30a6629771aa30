package org.rdfgit.internal.syntax;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.internal.syntax.DeclarationMoves.Declared;
import org.rdfgit.internal.term.Iris;

/**
 * The base and the prefixes at one place of a text, before and after a rename. It spells a new IRI
 * in the style of the old one.
 *
 * @param resolver joins a base and a relative reference
 */
public record RenameScope(
    DeclarationMoves moves,
    Declared base,
    Map<String, Declared> prefixes,
    BinaryOperator<String> resolver) {
  /** A prefixed name. */
  public record Name(String prefix, String local) {
    @Override
    public String toString() {
      return prefix + ':' + local;
    }
  }

  /** Returns the scope at the start of a file. */
  public static RenameScope of(DeclarationMoves moves, String base) {
    return new RenameScope(moves, Declared.fixed(base), Map.of(), Iris::resolve);
  }

  public RenameScope withBase(Declared other) {
    return new RenameScope(moves, other, prefixes, resolver);
  }

  public RenameScope withPrefix(String prefix, Declared namespace) {
    Map<String, Declared> more = new LinkedHashMap<>(prefixes);
    more.put(prefix, namespace);
    return new RenameScope(moves, base, more, resolver);
  }

  /** Adds prefixes that a syntax knows without a declaration. */
  public RenameScope withFixed(Map<String, String> namespaces) {
    Map<String, Declared> more = new LinkedHashMap<>(prefixes);
    namespaces.forEach((prefix, namespace) -> more.put(prefix, Declared.fixed(namespace)));
    return new RenameScope(moves, base, more, resolver);
  }

  /** Returns the old IRI of a full or relative reference. */
  public String resolve(String reference) {
    return Iris.hasScheme(reference) ? reference : resolver.apply(base.old(), reference);
  }

  /** Renames a full or relative reference. */
  public String reference(String reference) {
    return respell(reference, moves.iri(resolve(reference)));
  }

  /** Returns what should stand in place of a reference, so that it gives an IRI. */
  public String respell(String reference, String iri) {
    if (Iris.hasScheme(reference)) {
      return iri;
    }
    if (base.count(gives(reference, iri))) {
      return reference;
    }
    String old = resolve(reference);
    int same = StringUtils.getCommonPrefix(old, iri).length();
    int kept = Math.max(0, reference.length() - (old.length() - same));
    return Stream.of(
            reference.substring(0, kept) + iri.substring(same),
            iri.substring(Math.max(0, iri.indexOf('#'))),
            iri.substring(Math.min(iri.length(), base.now().lastIndexOf('/') + 1)))
        .filter(relative -> !Iris.hasScheme(relative) && gives(relative, iri))
        .findFirst()
        .orElse(iri);
  }

  private boolean gives(String relative, String iri) {
    return resolver.apply(base.now(), relative).equals(iri);
  }

  /** Returns the new IRI of a prefixed name, unless the name can stay as it is. */
  public Optional<String> changed(String prefix, String local) {
    Declared namespace = prefixes.get(prefix);
    if (namespace == null) {
      return Optional.empty();
    }
    String iri = moves.iri(namespace.old() + local);
    return namespace.count(iri.equals(namespace.now() + local))
        ? Optional.empty()
        : Optional.of(iri);
  }

  /** Returns a name for a new IRI: under the prefix that it had, else under the longest. */
  public Optional<Name> abbreviate(String iri, String oldPrefix, Predicate<Name> isWritable) {
    Name best = null;
    for (Map.Entry<String, Declared> entry : prefixes.entrySet()) {
      String namespace = entry.getValue().now();
      if (!namespace.isEmpty() && iri.startsWith(namespace)) {
        Name name = new Name(entry.getKey(), iri.substring(namespace.length()));
        if (!isWritable.test(name)) {
          continue;
        }
        if (name.prefix().equals(oldPrefix)) {
          return Optional.of(name);
        }
        if (best == null || name.local().length() < best.local().length()) {
          best = name;
        }
      }
    }
    return Optional.ofNullable(best);
  }
}
