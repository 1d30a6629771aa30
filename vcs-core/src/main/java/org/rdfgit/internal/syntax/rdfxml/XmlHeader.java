package org.rdfgit.internal.syntax.rdfxml;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.LineMerge;
import org.rdfgit.internal.syntax.OrderMerge;
import org.rdfgit.internal.syntax.RelativeIris;
import org.rdfgit.internal.syntax.xml.XmlElement;
import org.rdfgit.internal.term.Iris;

/** The namespaces and entities that a file declares before its first block. */
final class XmlHeader {
  private static final String VALUE = "(\"[^\"]*\"|'[^']*')";
  private static final Pattern NAMESPACE = Pattern.compile("\\s+(xmlns:[^\\s=]+)\\s*=\\s*" + VALUE);
  private static final Pattern ENTITY =
      Pattern.compile("\\s*<!ENTITY\\s+(\\S+)\\s+" + VALUE + "\\s*>");
  private static final List<Pattern> KINDS = List.of(NAMESPACE, ENTITY);
  private static final Pattern ATTRIBUTE = Pattern.compile("\\s([^\\s=]+)\\s*=\\s*" + VALUE);
  private static final Pattern REFERENCE = Pattern.compile("&([^\\s&;#]+);");
  private static final Pattern ROOT = Pattern.compile("<([\\w.-]+:)?RDF\\b");

  private final EditBuffer text;
  private final XmlElement root;
  private final String header;
  private final Map<String, String> entities = new HashMap<>();

  XmlHeader(EditBuffer text, XmlElement root) {
    this.text = text;
    this.root = root;
    header = text.slice(0, root.open.end());
    for (MatchResult entity : declarations(ENTITY, header)) {
      String value = entity.group(2).substring(1, entity.group(2).length() - 1);
      entities.putIfAbsent('&' + entity.group(1), expanded(value, entities.keySet()));
    }
  }

  /** Returns the declarations of one kind that stand outside comments. */
  private static List<MatchResult> declarations(Pattern kind, String header) {
    String bare =
        XmlStyle.COMMENT
            .matcher(header)
            .replaceAll(comment -> "!".repeat(comment.group().length()));
    return kind.matcher(bare).results().toList();
  }

  /** Returns the namespaces by prefix, and the entities by their name after an ampersand. */
  Map<String, String> bindings() {
    Map<String, String> bindings = new HashMap<>(entities);
    bindings.putAll(root.namespaces);
    bindings.putIfAbsent("", "");
    return bindings;
  }

  private String expanded(String chars, Set<String> names) {
    return REFERENCE
        .matcher(chars)
        .replaceAll(
            found -> {
              String name = '&' + found.group(1);
              return Matcher.quoteReplacement(
                  names.contains(name)
                      ? entities.getOrDefault(name, found.group())
                      : found.group());
            });
  }

  /**
   * Returns the file with blocks that do not rely on some of its {@link #bindings}.
   *
   * @param base what relative IRIs will resolve against, or null if that stays
   */
  String without(Set<String> names, @Nullable String base) {
    root.children.forEach(child -> respell(child, names, base));
    String edited = text.edited();
    return header + expanded(edited.substring(header.length()), names);
  }

  private void respell(XmlElement element, Set<String> names, @Nullable String base) {
    Set<String> prefixes = new TreeSet<>(Set.of(prefixOf(element.name)));
    String tag = text.slice(element.open);
    int start = element.open.start();
    for (MatchResult attribute : ATTRIBUTE.matcher(tag).results().toList()) {
      String name = attribute.group(1);
      if (name.contains(":")) {
        prefixes.add(prefixOf(name));
      }
      String value = element.attributes.getValue(name);
      if (base != null
          && value != null
          && name.matches(".*:(?:about|resource|datatype|ID)")
          && (name.endsWith(":ID")
              || !Iris.hasScheme(value)
              || !RelativeIris.shorten(value, base).equals(value))) {
        String iri = element.resolve(name.endsWith(":ID") ? '#' + value : value);
        String written =
            RdfXmlWriter.attribute(name.replace(":ID", ":about"), RelativeIris.shorten(iri, base));
        text.replace(start + attribute.start() + 1, start + attribute.end(), written.strip());
      }
    }
    for (String prefix : prefixes) {
      String name = prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix;
      if (names.contains(prefix) && element.attributes.getValue(name) == null) {
        String namespace = element.namespaces.getOrDefault(prefix, "");
        text.insert(start + 1 + element.name.length(), RdfXmlWriter.attribute(name, namespace));
      }
    }
    element.children.forEach(child -> respell(child, names, base));
  }

  private static String prefixOf(String name) {
    return name.substring(0, Math.max(0, name.indexOf(':')));
  }

  /** Adds to another header the declarations of this one that some blocks use. */
  String addNeeded(String other, CharSequence blocks) {
    String users = blocks.toString();
    String result =
        add(
            NAMESPACE,
            other,
            header,
            name -> {
              String prefix = name.substring("xmlns:".length()) + ':';
              return users.contains('<' + prefix) || users.contains(' ' + prefix);
            });
    // An entity may be used by a namespace, or by another entity.
    for (String before = ""; !before.equals(result); ) {
      before = result;
      String all = result + users;
      result = add(ENTITY, result, header, name -> all.contains('&' + name + ';'));
    }
    return result;
  }

  /** Merges three headers by their declarations, and what else they have by its lines. */
  static String merge(String base, String ours, String theirs) {
    List<String> sides = List.of(base, ours, theirs);
    List<String> frames = sides.stream().map(XmlHeader::frame).toList();
    LineMerge lines = LineMerge.of(frames.get(0), frames.get(1), frames.get(2));
    String result = lines.isClean() ? lines.union() : frames.get(1);
    for (int i = 0; i < KINDS.size(); i++) {
      Pattern kind = KINDS.get(i);
      List<Map<String, String>> versions = sides.stream().map(side -> byName(kind, side)).toList();
      Map<String, String> old = versions.get(0);
      Map<String, String> mine = versions.get(1);
      Map<String, String> other = versions.get(2);
      StringBuilder merged = new StringBuilder();
      for (String name :
          OrderMerge.of(
              old.keySet(), mine.keySet(), other.keySet(), (a, b) -> a.compareTo(b) < 0)) {
        String own = mine.get(name);
        String chosen = Objects.equals(own, old.get(name)) ? other.get(name) : own;
        merged.append(chosen == null ? "" : chosen);
      }
      int place = result.indexOf(i);
      result = result.replace(String.valueOf((char) i), "");
      if (!merged.isEmpty()) {
        result =
            place < 0
                ? withFirst(kind, result, merged.toString())
                : result.substring(0, place) + merged + result.substring(place);
      }
    }
    return result;
  }

  private static Map<String, String> byName(Pattern kind, String header) {
    Map<String, String> declarations = new LinkedHashMap<>();
    declarations(kind, header).forEach(one -> declarations.putIfAbsent(one.group(1), one.group()));
    return declarations;
  }

  /** Puts a character that XML does not allow in the place of the declarations of each kind. */
  private static String frame(String header) {
    StringBuilder frame = new StringBuilder(header);
    for (int kind = 0; kind < KINDS.size(); kind++) {
      List<MatchResult> all = declarations(KINDS.get(kind), frame.toString());
      for (int i = all.size() - 1; i >= 0; i--) {
        frame.replace(
            all.get(i).start(), all.get(i).end(), i == 0 ? String.valueOf((char) kind) : "");
      }
    }
    return frame.toString();
  }

  /** Each declaration goes after the one that it followed, if the header has that, or else last. */
  private static String add(Pattern kind, String header, String from, Predicate<String> wanted) {
    String result = header;
    String previous = "";
    for (MatchResult declaration : declarations(kind, from)) {
      Map<String, Integer> ends = new HashMap<>();
      declarations(kind, result).forEach(own -> ends.put(own.group(1), own.end()));
      String name = declaration.group(1);
      if (!ends.containsKey(name) && wanted.test(name)) {
        result =
            ends.isEmpty()
                ? withFirst(kind, result, declaration.group())
                : new StringBuilder(result)
                    .insert(
                        ends.getOrDefault(previous, Collections.max(ends.values())),
                        declaration.group())
                    .toString();
        previous = name;
      } else if (ends.containsKey(name)) {
        previous = name;
      }
    }
    return result;
  }

  private static String withFirst(Pattern kind, String header, String declaration) {
    List<MatchResult> roots = declarations(ROOT, header);
    if (roots.isEmpty()) {
      return header;
    }
    MatchResult tag = roots.get(roots.size() - 1);
    StringBuilder result = new StringBuilder(header);
    int doctype = header.indexOf("<!DOCTYPE");
    int bracket = doctype < 0 ? -1 : header.indexOf('[', doctype);
    if (kind.equals(NAMESPACE)) {
      result.insert(tag.end(), declaration);
    } else if (bracket >= 0) {
      result.insert(bracket + 1, declaration);
    } else if (doctype < 0) {
      String newline = EditBuffer.newlineOf(header);
      String name = tag.group().substring(1);
      result.insert(
          tag.start(), "<!DOCTYPE " + name + " [" + declaration + newline + "]>" + newline);
    }
    return result.toString();
  }
}
