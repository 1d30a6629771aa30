package org.rdfgit.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.RdfGitException;
import org.rdfgit.Syntax;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Lookahead;

/**
 * Merges three versions of a file by its top-level blocks and comments, where a merge by lines
 * fails. The result has each side's wording, but not always the right statements.
 */
public final class BlockMerge {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "\\s+(xmlns:[^\\s=]+)\\s*=\\s*(?:\"[^\"]*\"|'[^']*')|\\s*(<!ENTITY\\s+\\S+)\\s[^>]*>");

  /** A block or a run of comments, after the white space that leads to it. */
  private record Unit(String lead, String body, boolean directive, List<String> comments) {}

  private final Map<String, Unit> base;
  private final Map<String, Unit> ours;
  private final Map<String, Unit> theirs;
  private final String newline;

  private BlockMerge(String base, String ours, String theirs, Source source) {
    this.base = units(base, source, key -> true);
    this.ours = units(ours, source, this.base::containsKey);
    this.theirs = units(theirs, source, this.base::containsKey);
    newline = new Text(ours).newline;
  }

  /** Returns texts to start from, the best first. Some may not parse. */
  public static Stream<String> drafts(String base, String ours, String theirs, Source source) {
    LineMerge lines = LineMerge.of(base, ours, theirs);
    Stream<String> byLines =
        lines.isClean() || source.isLineBased() ? Stream.of(lines.union()) : Stream.empty();
    if (source.isLineBased() || source.syntax() == Syntax.JSONLD) {
      return byLines;
    }
    return Stream.concat(
        byLines,
        Stream.of(false, true)
            .flatMap(
                cautious -> {
                  try {
                    return Stream.of(new BlockMerge(base, ours, theirs, source).merge(cautious));
                  } catch (UneditableException
                      | RdfGitException
                      | org.apache.jena.riot.RiotException e) {
                    return Stream.empty();
                  }
                }));
  }

  private static Map<String, Unit> units(String chars, Source source, Predicate<String> inBase) {
    Map<String, Unit> units = new LinkedHashMap<>();
    if (chars.isBlank()) {
      return units;
    }
    SourceMap markup = SourceMap.scan(chars, source);
    Lookahead<Span> comments = new Lookahead<>(Cursor.over(markup.comments));
    Map<String, Integer> seen = new HashMap<>();
    List<SourceMap.Block> blocks = new ArrayList<>(markup.blocks);
    blocks.add(
        new SourceMap.Block(SourceMap.Kind.OTHER, "", new Span(chars.length(), chars.length())));
    int done = 0;
    for (SourceMap.Block block : blocks) {
      for (Span next; (next = comments.peek()) != null && next.start() < block.span().start(); ) {
        List<Span> run = new ArrayList<>(List.of(comments.take()));
        while ((next = comments.peek()) != null
            && next.start() < block.span().start()
            && isNextLine(chars, run.get(run.size() - 1), next)) {
          run.add(comments.take());
        }
        String body = chars.substring(run.get(0).start(), run.get(run.size() - 1).end());
        String key = body + ' ' + seen.merge(body, 1, Integer::sum);
        // Both sides may put the same new comment before different things.
        units.put(
            inBase.test(key) ? key : key + block.key(),
            new Unit(chars.substring(done, run.get(0).start()), body, false, List.of()));
        done = run.get(run.size() - 1).end();
      }
      int end = markup.afterTrailingComment(block.span().end());
      List<String> inside = new ArrayList<>();
      for (Span next; (next = comments.peek()) != null && next.start() < end; ) {
        inside.add(markup.text.slice(comments.take()));
      }
      units.put(
          block.key() + ' ' + seen.merge(block.key(), 1, Integer::sum),
          new Unit(
              chars.substring(done, block.span().start()),
              chars.substring(block.span().start(), end),
              block.kind() == SourceMap.Kind.DIRECTIVE,
              inside));
      done = end;
    }
    return units;
  }

  private static boolean isNextLine(String chars, Span first, Span second) {
    return chars.substring(first.end(), second.start()).chars().filter(c -> c == '\n').count() <= 1;
  }

  /** Merges. A cautious merge keeps every directive, and never mixes the lines of two blocks. */
  private String merge(boolean cautious) {
    boolean theyReordered = keepsOrder(ours) && !keepsOrder(theirs);
    Map<String, Unit> lead = theyReordered ? theirs : ours;
    Map<String, Unit> other = theyReordered ? ours : theirs;
    // What only the other side has goes after the last unit before it that both have.
    Map<String, List<String>> following = new HashMap<>();
    String anchor = "";
    for (String key : other.keySet()) {
      if (lead.containsKey(key)) {
        anchor = key;
      } else {
        following.computeIfAbsent(anchor, unused -> new ArrayList<>()).add(key);
      }
    }
    List<String> order = new ArrayList<>();
    List<String> waiting = following.getOrDefault("", List.of());
    for (String key : lead.keySet()) {
      if (other.containsKey(key)) {
        order.addAll(waiting);
        waiting = following.getOrDefault(key, List.of());
      }
      order.add(key);
    }
    StringBuilder text = new StringBuilder();
    for (String key : order) {
      String piece = mergeUnit(key, cautious);
      boolean needsBreak =
          !text.isEmpty() && !piece.isEmpty() && !Character.isWhitespace(piece.charAt(0));
      text.append(needsBreak ? newline : "").append(piece);
    }
    return text.toString();
  }

  private boolean keepsOrder(Map<String, Unit> side) {
    return side.keySet().stream()
        .filter(base::containsKey)
        .toList()
        .equals(base.keySet().stream().filter(side::containsKey).toList());
  }

  private String mergeUnit(String key, boolean cautious) {
    Unit old = base.getOrDefault(key, new Unit("", "", false, List.of()));
    Unit mine = ours.get(key);
    Unit other = theirs.get(key);
    if (mine == null || other == null) {
      Unit only = requireNonNull(mine == null ? other : mine);
      boolean stays = !base.containsKey(key) || (cautious && only.directive());
      return stays
          ? only.lead() + only.body()
          : newComments(only, old, old).stream()
              .map(comment -> only.lead() + comment)
              .collect(Collectors.joining());
    }
    String lead = mine.lead().equals(old.lead()) ? other.lead() : mine.lead();
    if (mine.body().equals(old.body()) || other.body().equals(old.body())) {
      return lead + (mine.body().equals(old.body()) ? other : mine).body();
    }
    LineMerge lines = LineMerge.of(old.body(), mine.body(), other.body());
    if (lines.isClean() && !cautious) {
      return lead + lines.union();
    }
    if (key.startsWith(XmlMarkup.HEADER)) {
      return withDeclarations(mine.body(), other.body());
    }
    String separator = newline + lead.substring(lead.lastIndexOf('\n') + 1);
    return lead
        + newComments(other, old, mine).stream()
            .map(comment -> comment + separator)
            .collect(Collectors.joining())
        + mine.body();
  }

  private static List<String> newComments(Unit unit, Unit old, Unit kept) {
    return unit.comments().stream()
        .filter(comment -> !old.comments().contains(comment) && !kept.comments().contains(comment))
        .toList();
  }

  /** Adds to the head of an XML file the namespaces and entities that only another head has. */
  private static String withDeclarations(String head, String other) {
    StringBuilder result = new StringBuilder(head);
    for (MatchResult wanted : DECLARATION.matcher(other).results().toList()) {
      int kind = wanted.group(1) == null ? 2 : 1;
      List<MatchResult> own =
          DECLARATION
              .matcher(result.toString())
              .results()
              .filter(found -> found.group(kind) != null)
              .toList();
      if (!own.isEmpty()
          && own.stream().noneMatch(found -> found.group(kind).equals(wanted.group(kind)))) {
        result.insert(own.get(own.size() - 1).end(), wanted.group());
      }
    }
    return result.toString();
  }
}
