package org.rdfgit.internal.syntax.xml;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rdfgit.internal.syntax.DeclarationMoves;
import org.rdfgit.internal.syntax.DeclarationMoves.Declared;
import org.rdfgit.internal.syntax.Replacements;
import org.rdfgit.internal.term.Iris;

/** The entities of a document, before and after a rename, and the values written with them. */
final class XmlEntities {
  private static final Pattern REFERENCE = Pattern.compile("&([^&;\\s]++);");
  private static final Map<String, String> PREDEFINED =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");

  private final Map<String, Declared> entities = new LinkedHashMap<>();

  /** Takes the declaration of an entity, and returns the value that it should have. */
  String declare(String name, String written, DeclarationMoves moves) {
    String old = read(written);
    Declared declared = Iris.hasScheme(old) ? moves.base(old) : Declared.fixed(old);
    String now = write(written, declared.now());
    entities.putIfAbsent(name, declared);
    return now;
  }

  /** Returns what a written value meant before the rename. */
  String read(String written) {
    return expand(written, Declared::old);
  }

  /** Returns how to write a value in place of another, with an entity if that had one. */
  String write(String written, String value) {
    boolean isRight = expand(written, Declared::now).equals(value);
    Matcher first = REFERENCE.matcher(written);
    Declared used = first.lookingAt() ? entities.get(first.group(1)) : null;
    if (used == null) {
      return isRight ? written : escape(value);
    }
    if (used.count(isRight)) {
      return written;
    }
    return entities.entrySet().stream()
        .filter(entity -> Iris.hasScheme(entity.getValue().now()))
        .filter(entity -> value.startsWith(entity.getValue().now()))
        .max(
            Comparator.comparing(
                    (Map.Entry<String, Declared> entity) -> entity.getValue().now().length())
                .thenComparing(entity -> entity.getKey().equals(first.group(1))))
        .map(
            entity ->
                '&'
                    + entity.getKey()
                    + ';'
                    + escape(value.substring(entity.getValue().now().length())))
        .orElse(escape(value));
  }

  /** Returns a literal's text with the same meaning: an entity that changes is written out. */
  String keep(String written) {
    return written.indexOf('&') < 0
        ? written
        : Replacements.all(
            REFERENCE,
            written,
            reference -> {
              Declared entity = entities.get(reference.group(1));
              return entity == null || entity.old().equals(entity.now())
                  ? reference.group()
                  : escape(entity.old());
            });
  }

  private String expand(String written, Function<Declared, String> side) {
    return written.indexOf('&') < 0
        ? written
        : Replacements.all(
            REFERENCE,
            written,
            reference -> {
              String name = reference.group(1);
              if (name.matches("#[0-9]{1,7}|#x\\p{XDigit}{1,6}")) {
                boolean hex = name.charAt(1) == 'x';
                return Character.toString(
                    Integer.parseInt(name.substring(hex ? 2 : 1), hex ? 16 : 10));
              }
              Declared entity = entities.get(name);
              return PREDEFINED.getOrDefault(
                  name, entity == null ? reference.group() : side.apply(entity));
            });
  }

  static String escape(String iri) {
    return iri.replace("&", "&amp;").replace("'", "&apos;");
  }
}
