package org.rdfgit.internal.syntax.xml;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rdfgit.internal.syntax.BlockCutter;

/** Cuts XML into the children of its root. All up to the root's start tag is one fixed block. */
public abstract class XmlCutter extends BlockCutter {
  private static final Pattern ENTITY =
      Pattern.compile(
          "\\G\\s*+(?:<!--.*?-->|<!ENTITY\\s+([^\\s%]+)\\s+(\"[^\"<&%]*+\"|'[^'<&%]*+')\\s*>)",
          Pattern.DOTALL);

  private static final Pattern REFERENCE = Pattern.compile("&[^;&]+;");

  /** Stands for the default namespace, which a block holds if it has a tag without a prefix. */
  private static final String NO_PREFIX = "<xmlns>";

  /** The values in quotes, by the reference to each. */
  private final Map<String, String> entities = new HashMap<>();

  private boolean inRoot;

  protected XmlCutter(byte[] text) {
    super(text);
  }

  /** Refuses a root under which the children do not stand alone. */
  protected abstract void root(String localName);

  /** Tells whether an attribute of the root has a say in what children that are not fixed mean. */
  protected boolean isInherited(String attribute) {
    return true;
  }

  /** Hears of a prefix that the root declares, with its namespace as it is written. */
  protected void namespace(String prefix, String value) {}

  /** Hears of a child of the root. */
  protected void child(String localName, int start, int end) {}

  @Override
  protected final int end(int start) {
    if (!inRoot) {
      inRoot = true;
      return prologEnd();
    }
    int open = nextTag(start);
    if (at(open + 1) == '/') {
      return text.length;
    }
    int end = elementEnd(open);
    child(localName(open), open, end);
    return end;
  }

  /** Returns where the next start tag or end tag opens. */
  protected final int nextTag(int from) {
    int open = past("<", from) - 1;
    while (at(open + 1) == '!' || at(open + 1) == '?') {
      open = past("<", pastUnparsed(open)) - 1;
    }
    return open;
  }

  protected final int elementEnd(int start) {
    int depth = 0;
    for (int open = start; ; ) {
      boolean isEndTag = at(open + 1) == '/';
      int end = isEndTag ? past(">", open) : tagEnd(open, false);
      depth += isEndTag ? -1 : text[end - 2] == '/' ? 0 : 1;
      if (depth == 0) {
        return end;
      }
      open = nextTag(end);
    }
  }

  /** Passes a comment, a CDATA section or a processing instruction. */
  private int pastUnparsed(int open) {
    if (startsWith("<!--", open)) {
      return past("-->", open + "<!--".length());
    }
    require(startsWith("<?", open) || startsWith("<![CDATA[", open));
    return past(at(open + 1) == '?' ? "?>" : "]]>", open + 2);
  }

  private int prologEnd() {
    int open = past("<", 0) - 1;
    while (at(open + 1) == '!' || at(open + 1) == '?') {
      int end = startsWith("<!DOCTYPE", open) ? doctypeEnd(open) : pastUnparsed(open);
      if (startsWith("<?", open)) {
        bindInFile(EVERY_BLOCK, slice(open, end));
      }
      open = past("<", end) - 1;
    }
    root(localName(open));
    int end = tagEnd(open, true);
    require(text[end - 2] != '/');
    return end;
  }

  /** Takes only entities of plain text, which can neither hide markup nor reach the limits. */
  private int doctypeEnd(int open) {
    int bracket = past("[", open);
    require(slice(open, bracket).matches("<!DOCTYPE\\s+[^\\s>]+\\s*\\["));
    int close = past("]", bracket) - 1;
    String subset = slice(bracket, close);
    int end = 0;
    long longest = 0;
    for (Matcher entity = ENTITY.matcher(subset); entity.find(); end = entity.end()) {
      if (entity.group(1) != null) {
        String reference = '&' + entity.group(1) + ';';
        entities.putIfAbsent(reference, entity.group(2));
        bindInFile(reference, entity.group(2));
        longest = Math.max(longest, entity.group(2).length());
      }
    }
    require(subset.substring(end).isBlank());
    require(
        XmlReaders.allows(text.length / "&a;".length(), longest)
            || XmlReaders.allows(references(), longest));
    return past(">", close);
  }

  private int references() {
    int count = 0;
    for (byte c : text) {
      count += c == '&' ? 1 : 0;
    }
    return count;
  }

  protected final int tagEnd(int open, boolean isRoot) {
    int name = nameEnd(open + 1);
    for (int at = name; ; ) {
      require(at < text.length);
      byte c = text[at];
      if (c == '>') {
        return at + 1;
      }
      if (c == '"' || c == '\'') {
        int end = past(c == '"' ? "\"" : "'", at + 1);
        attribute(name, at + 1, end - 1, isRoot);
        at = end;
        name = end;
      } else {
        name += name == at && isSpace(c) ? 1 : 0;
        at++;
      }
    }
  }

  private void attribute(int name, int value, int valueEnd, boolean isRoot) {
    int nameEnd = nameEnd(name);
    if (isRoot) {
      String attribute = slice(name, nameEnd);
      String meaning = withEntities(slice(value, valueEnd));
      if (attribute.equals("xmlns")) {
        bindInFile(NO_PREFIX, meaning);
      } else if (attribute.startsWith("xmlns:")) {
        bindInFile(attribute.substring("xmlns:".length()) + ':', meaning);
        namespace(attribute.substring("xmlns:".length()), slice(value, valueEnd));
      } else if (isInherited(attribute)) {
        bindInFile(EVERY_BLOCK, attribute + '=' + meaning);
      }
    } else if (startsWith("xmlns", name)) {
      // Its prefix is one of the file's.
      fix();
    } else if (startsWith("nodeID", Math.max(name, nameEnd - "nodeID".length()))) {
      nodeId(value, valueEnd);
    }
  }

  /** Returns a text together with the values of the entities that it refers to. */
  protected final String withEntities(String value) {
    return value
        + REFERENCE.matcher(value).results().map(found -> entities.get(found.group())).toList();
  }

  @Override
  protected final boolean holdsAny(Set<String> words, int start, int end) {
    return super.holdsAny(words, start, end)
        || (words.contains(NO_PREFIX) && hasTagWithoutPrefix(start, end));
  }

  private boolean hasTagWithoutPrefix(int start, int end) {
    for (int at = start; at < end; at++) {
      if (text[at] == '<'
          && "!?/".indexOf(at(at + 1)) < 0
          && slice(at, nameEnd(at + 1)).indexOf(':') <= 1) {
        return true;
      }
    }
    return false;
  }

  /** Hears of the label of a blank node. */
  protected void nodeId(int start, int end) {
    label(start, end);
  }

  private int nameEnd(int start) {
    int at = start;
    while (at < text.length
        && !isSpace(text[at])
        && text[at] != '/'
        && text[at] != '>'
        && text[at] != '=') {
      at++;
    }
    return at;
  }

  private String localName(int open) {
    String name = slice(open + 1, nameEnd(open + 1));
    return name.substring(name.indexOf(':') + 1);
  }
}
