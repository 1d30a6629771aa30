package org.rdfgit.internal.syntax.turtle;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.BlockCutter;

/**
 * Cuts Turtle and TriG, and N-Triples and N-Quads with them. A block ends with the white space
 * after a statement's dot, since only that shows the dot to be no part of a name or a number.
 */
public final class TurtleCutter extends BlockCutter {
  private static final List<String> DIRECTIVES = List.of("prefix", "base", "version");

  private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d++\\.\\d++(?:[eE][+-]?\\d++)?");
  private static final Pattern PREFIXED_NAME =
      Pattern.compile("(?:[a-zA-Z][\\w-]*+)?:(?:\\w[\\w-]*+(?:\\.\\w[\\w-]*+)*+)?");

  /** By a byte's value, whether it ends a name, a number or a keyword. */
  private static final boolean[] ENDS_WORD = new boolean[256];

  static {
    " \t\r\n<>\"'#()[]{},;^|~".chars().forEach(c -> ENDS_WORD[c] = true);
  }

  /** Stands for every base so far, since each may be relative to the one before. */
  private String base = "";

  /** The text that opens the graph that the cutter is in, with its prefixes; or nothing. */
  private String graph = "";

  private final Map<String, String> prefixes = new TreeMap<>();

  public TurtleCutter(byte[] text) {
    super(text);
  }

  @Override
  protected int end(int start) {
    int first = pastSpaceAndComments(start);
    int name = at(first) == '@' ? first + 1 : first;
    int nameEnd = name;
    while (Character.isLetter(at(nameEnd))) {
      nameEnd++;
    }
    String word = slice(name, nameEnd).toLowerCase(Locale.ROOT);
    boolean isDirective = DIRECTIVES.contains(word) && (name > first || wordEnd(name) == nameEnd);
    return isDirective ? directiveEnd(word, nameEnd, name > first) : statementEnd(first);
  }

  private int directiveEnd(String directive, int from, boolean hasDot) {
    fix();
    int name = pastSpaceAndComments(from);
    int nameEnd = directive.equals("prefix") ? wordEnd(name) : name;
    int value = pastSpaceAndComments(nameEnd);
    require(at(value) == (directive.equals("version") ? '"' : '<'));
    int end = at(value) == '<' ? iriEnd(value) : stringEnd(value);
    if (directive.equals("prefix")) {
      prefixes.put(slice(name, nameEnd), base + slice(value, end));
      bind(slice(name, nameEnd), base + slice(value, end));
    } else if (directive.equals("base")) {
      base = DigestUtils.sha256Hex(base + slice(value, end));
      setContext(base + graph);
    }
    if (hasDot) {
      end = pastSpaceAndComments(end);
      require(at(end++) == '.');
    }
    return end;
  }

  private int statementEnd(int first) {
    // A parser may pass over a stray dot after a directive, and not after a statement.
    require(at(first) != '.');
    int depth = 0;
    boolean hasBlank = false;
    for (int at = first; at < text.length; ) {
      byte c = text[at];
      switch (c) {
        case '#' -> at = lineEnd(at);
        case '"', '\'' -> at = stringEnd(at);
        case '<' -> at = at(at + 1) == '<' ? at + 2 : iriEnd(at);
        case '[', '(', ']', ')' -> {
          depth += c == '[' || c == '(' ? 1 : -1;
          hasBlank = true;
          at++;
        }
        case '{', '}' -> {
          if (c == '{' ? at(at + 1) != '|' : at == first || text[at - 1] != '|') {
            // The statements of a graph with a blank name are one structure.
            require(depth == 0 && (c == '}' || !hasBlank));
            return enter(c == '{' ? slice(first, at + 1) : "", at + 1);
          }
          depth += c == '{' ? 1 : -1;
          at++;
        }
        default -> {
          int end = wordEnd(at);
          if (end == at) {
            at++;
          } else {
            hasBlank |= inspectWord(at, end);
            if (depth == 0 && endsWithDot(at, end) && isSpace(at(end))) {
              return end + 1;
            }
            at = end;
          }
        }
      }
    }
    return text.length;
  }

  /** A part is a predicate with its objects, between two semicolons. */
  @Override
  protected @Nullable Parts parts(int start, int end) {
    int first = pastSpaceAndComments(start);
    int subjectEnd = text[first] == '<' && at(first + 1) != '<' ? iriEnd(first) : wordEnd(first);
    if (subjectEnd == first || (text[first] != '<' && !isPrefixedName(first, subjectEnd))) {
      return null;
    }
    IntList bounds = new IntArrayList();
    int depth = 0;
    for (int at = subjectEnd, next; at < end; at = next) {
      byte c = text[at];
      next =
          switch (c) {
            case '#' -> lineEnd(at);
            case '"', '\'' -> stringEnd(at);
            case '<' -> at(at + 1) == '<' ? at + 2 : iriEnd(at);
            default -> Math.max(at + 1, wordEnd(at));
          };
      depth += c == '[' || c == '(' || c == '{' ? 1 : c == ']' || c == ')' || c == '}' ? -1 : 0;
      if (depth == 0 && c == ';') {
        bounds.add(next);
      } else if (!ENDS_WORD[c & 0xff] && mayEndStatement(at, next)) {
        break;
      }
    }
    return new Parts(slice(first, subjectEnd), bounds);
  }

  /** Tells whether a word has a dot that is not clearly inside a name or a number. */
  private boolean mayEndStatement(int start, int end) {
    for (int at = start; at < end; at++) {
      if (text[at] == '.') {
        return !isPrefixedName(start, end) && !DECIMAL.matcher(slice(start, end)).matches();
      }
    }
    return false;
  }

  private boolean isPrefixedName(int start, int end) {
    return PREFIXED_NAME.matcher(slice(start, end)).matches();
  }

  private int enter(String opening, int end) {
    fix();
    graph =
        opening.isEmpty()
            ? ""
            : opening
                + prefixes.entrySet().stream()
                    .filter(prefix -> opening.contains(prefix.getKey()))
                    .toList();
    setContext(base + graph);
    return end;
  }

  private int wordEnd(int start) {
    int at = start;
    while (at < text.length && !ENDS_WORD[text[at] & 0xff]) {
      at += text[at] == '\\' ? 2 : 1;
    }
    return Math.min(at, text.length);
  }

  private boolean endsWithDot(int start, int end) {
    return text[end - 1] == '.' && (end - 1 == start || text[end - 2] != '\\');
  }

  /** Notes a word's label, if it has one, and refuses a directive that follows a dot closely. */
  private boolean inspectWord(int start, int end) {
    boolean hasLabel = false;
    for (int at = start; at < end; at++) {
      byte c = text[at];
      if (c == '_' && at(at + 1) == ':') {
        label(at, text[end - 1] == '.' ? end - 1 : end);
        hasLabel = true;
      } else if (c == '@' || c == '.' || at == start) {
        int name = c == '@' || c == '.' ? at + 1 : at;
        int letter = at(name) | ' ';
        require(
            (letter != 'p' && letter != 'b' && letter != 'v') || !isDirective(name, end, c == '@'));
      }
    }
    return hasLabel;
  }

  private boolean isDirective(int start, int end, boolean mayGoOn) {
    String word = slice(start, Math.min(end, start + 2 * Byte.SIZE)).toLowerCase(Locale.ROOT);
    return mayGoOn ? DIRECTIVES.stream().anyMatch(word::startsWith) : DIRECTIVES.contains(word);
  }

  private int iriEnd(int start) {
    int at = start + 1;
    for (; at(at) != '>'; at++) {
      require((at(at) & 0xff) > ' ');
    }
    return at + 1;
  }

  private int stringEnd(int start) {
    String quote = text[start] == '"' ? "\"" : "'";
    String mark =
        at(start + 1) == text[start] && at(start + 2) == text[start] ? quote.repeat(3) : quote;
    return pastUnescaped(mark, start + mark.length());
  }
}
