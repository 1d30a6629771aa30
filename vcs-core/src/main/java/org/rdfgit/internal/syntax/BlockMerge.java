package org.rdfgit.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.riot.RiotException;
import org.jspecify.annotations.Nullable;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.syntax.Outline.Unit;

/**
 * Merges three versions of a file by its top-level blocks and comments, where a merge by lines
 * fails. The result has each side's wording, but not always the right statements.
 */
public final class BlockMerge {
  private static final Pattern PREFIX =
      Pattern.compile("name=[\"']([^\"']*)[\"']|([^\\s(:]*):\\s*=?\\s*<");

  /** What is tried for a block that both sides changed, before ours stays. */
  private enum Depth {
    LINES,
    PROPERTIES,
    /** Nothing. Every directive stays, too. */
    BLOCKS
  }

  private final RdfFile file;
  private final Outline base;
  private final Outline ours;
  private final Outline theirs;
  private final String bom;
  private final String newline;
  private final List<String> order;

  /** Whether the base is only their file without some statements, and no ancestor of ours. */
  private final boolean copies;

  private BlockMerge(List<String> texts, RdfFile file, boolean copies) {
    this.file = file;
    this.copies = copies;
    bom = texts.get(1).startsWith("\uFEFF") ? "\uFEFF" : "";
    List<String> newlines = texts.stream().map(EditBuffer::newlineOf).toList();
    boolean keptOurs = newlines.get(0).equals(newlines.get(1)) && !texts.get(0).isBlank();
    newline = newlines.get(keptOurs ? 2 : 1);
    List<SourceMap> maps = texts.stream().map(this::scan).toList();
    Map<String, String> bindings = new HashMap<>(maps.get(2).bindings());
    Map<String, String> old = maps.get(0).bindings();
    maps.get(1)
        .bindings()
        .forEach(
            (name, meaning) ->
                bindings.merge(
                    name, meaning, (other, own) -> own.equals(old.get(name)) ? other : own));
    base = new Outline(under(bindings, maps.get(0)), null);
    ours = new Outline(under(bindings, maps.get(1)), base);
    theirs = new Outline(under(bindings, maps.get(2)), base);
    order =
        OrderMerge.of(
            base.units.keySet(),
            ours.units.keySet(),
            theirs.units.keySet(),
            new UnitOrder(base, ours, theirs)::precedes);
  }

  private SourceMap scan(String text) {
    String chars = SourceText.withoutBom(text);
    requireSmall(chars, file);
    if (chars.isBlank()) {
      // The base of a file that both sides added, which no syntax has to scan.
      return new SourceMap(new EditBuffer("", Pattern.compile("")), file) {};
    }
    boolean fits = EditBuffer.newlineOf(chars).equals(newline);
    return file.syntax().scan(fits ? chars : chars.replaceAll("\r?\n", newline), file);
  }

  /** A block for each line takes many times the room of the text. */
  private static String requireSmall(String text, RdfFile file) {
    if (file.syntax().has(SyntaxHandler.Trait.LINE_BASED)
        && text.length() > SourceText.LARGEST / 8) {
      throw new UneditableException("it is too large to merge by blocks");
    }
    return text;
  }

  private SourceMap under(Map<String, String> bindings, SourceMap map) {
    String text = map.respelledFor(bindings);
    return text.equals(map.text.chars) ? map : scan(text);
  }

  /** Returns the merge by lines if it is clean, and then those by blocks. */
  public static Stream<Draft> drafts(String base, String ours, String theirs, RdfFile file) {
    LineMerge lines = LineMerge.of(base, ours, theirs);
    Stream<Draft> byLines =
        lines.isClean() ? Stream.of(new Draft(lines.union(), List.of())) : Stream.empty();
    return Stream.concat(byLines, byBlocks(List.of(base, ours, theirs), file, false)).distinct();
  }

  /**
   * Returns a file with the text of some statements of another, beside their neighbours there.
   *
   * @param without the other file without those statements
   */
  public static Stream<Draft> copies(String without, String own, String other, RdfFile file) {
    return byBlocks(List.of(without, own, other), file, true).distinct();
  }

  /** Returns the text of a file such that its pieces mean the same in another of its syntax. */
  public static String respelled(RdfFile origin, RdfFile file) {
    Map<String, String> bindings =
        file.syntax().scan(requireSmall(file.text().readAll(), file), file).bindings();
    return origin
        .syntax()
        .scan(requireSmall(origin.text().readAll(), origin), origin)
        .respelledFor(bindings);
  }

  private static Stream<Draft> byBlocks(List<String> texts, RdfFile file, boolean copies) {
    Supplier<Optional<BlockMerge>> merge =
        Lazy.of(() -> ifPossible(() -> new BlockMerge(texts, file, copies)));
    return Stream.of(Depth.values())
        .flatMap(depth -> merge.get().flatMap(one -> ifPossible(() -> one.merge(depth))).stream());
  }

  private static <T> Optional<T> ifPossible(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (UneditableException | RdfGitException | RiotException | StackOverflowError e) {
      return Optional.empty();
    }
  }

  private Draft merge(Depth depth) {
    Map<String, Unit> merged = new HashMap<>();
    StringBuilder fromOurs = new StringBuilder();
    StringBuilder fromTheirs = new StringBuilder();
    for (String key : order) {
      Unit unit = mergeUnit(key, depth);
      if (unit != null) {
        merged.put(key, unit);
        if (unit.kind() != SourceMap.Kind.DIRECTIVE && unit.block() != null) {
          fromTheirs.append(hasBody(ours, key, unit) ? "" : unit.body() + ' ');
          fromOurs.append(hasBody(theirs, key, unit) ? "" : unit.body() + ' ');
        }
      }
    }
    if (copies) {
      addBanners(merged);
    }
    StringBuilder text = new StringBuilder();
    Set<String> once = commentsThatStandOnce();
    String lastAbove = "";
    boolean followsStatements = false;
    for (String key : order) {
      Unit unit = merged.get(key);
      if (unit == null) {
        boolean isOurs = ours.units.containsKey(key);
        unit = requireNonNull((isOurs ? ours : theirs).units.get(key));
        if (unit.kind() != SourceMap.Kind.DIRECTIVE
            || (depth != Depth.BLOCKS && !declaresPrefixOf(unit, isOurs ? fromOurs : fromTheirs))) {
          continue;
        }
      }
      String body = unit.body();
      if (unit.kind() == SourceMap.Kind.DIRECTIVE) {
        body = theirs.map.withDeclarations(ours.map.withDeclarations(body, fromOurs), fromTheirs);
      }
      boolean repeats = unit.above().equals(lastAbove) && once.contains(lastAbove);
      lastAbove = unit.above().isEmpty() ? lastAbove : unit.above();
      String piece = (repeats || unit.above().isEmpty() ? "" : unit.above() + unit.gap()) + body;
      Outline side = ours.units.containsKey(key) ? ours : theirs;
      String lead =
          followsStatements && !base.units.containsKey(key)
              ? side.laterLeads.getOrDefault(key, unit.lead())
              : unit.lead();
      followsStatements = unit.kind() == SourceMap.Kind.STATEMENTS;
      boolean needsBreak = !text.isEmpty() && !piece.isEmpty() && lead.isEmpty();
      text.append(needsBreak ? newline : lead).append(piece);
    }
    return new Draft(bom + text, dropped(text.toString()));
  }

  private static boolean hasBody(Outline side, String key, Unit unit) {
    return side.units.getOrDefault(key, Unit.NONE).body().equals(unit.body());
  }

  private static boolean declaresPrefixOf(Unit directive, CharSequence statements) {
    Matcher prefix = PREFIX.matcher(directive.body());
    if (!prefix.find()) {
      return false;
    }
    String name = Pattern.quote(prefix.group(prefix.group(1) == null ? 2 : 1));
    String after = name.equals(Pattern.quote("")) ? ":\\w" : ":(?!/)";
    return Pattern.compile("(?U)(?<![\\w.:/#-])" + name + after).matcher(statements).find();
  }

  /** A block that is copied brings the banner of its section, to a file that has banners. */
  private void addBanners(Map<String, Unit> merged) {
    if (ours.comments().stream().anyMatch(Comments::isBanner)) {
      theirs.units.forEach(
          (key, unit) -> {
            Unit title = theirs.units.get(unit.section().key);
            if (title != null
                && Comments.isBanner(title.body())
                && merged.containsKey(key)
                && !ours.units.containsKey(key)) {
              merged.putIfAbsent(unit.section().key, title);
            }
          });
    }
  }

  /**
   * Returns the comments that may have come to stand above another block on each side, since blocks
   * were put in below them. One whose block both sides replaced stays with each replacement.
   */
  private Set<String> commentsThatStandOnce() {
    Set<String> once = new HashSet<>(aboveOneBlock(ours).keySet());
    once.retainAll(aboveOneBlock(theirs).keySet());
    Map<String, String> old = aboveOneBlock(base);
    once.removeIf(
        comment ->
            !copies
                && !ours.units.containsKey(old.get(comment))
                && !theirs.units.containsKey(old.get(comment)));
    return once;
  }

  private static Map<String, String> aboveOneBlock(Outline side) {
    Map<String, String> keys = new HashMap<>();
    side.units.forEach((key, unit) -> keys.merge(unit.above(), key, (first, second) -> ""));
    keys.values().removeIf(String::isEmpty);
    return keys;
  }

  private List<String> dropped(String text) {
    Set<String> known = new HashSet<>(base.comments());
    known.addAll(ours.comments());
    Set<String> lines = text.lines().map(String::strip).collect(Collectors.toSet());
    return theirs.comments().stream()
        .filter(known::add)
        .map(String::strip)
        .filter(comment -> !lines.contains(comment) && !text.contains(comment))
        .toList();
  }

  /** Returns null if the unit goes. */
  private @Nullable Unit mergeUnit(String key, Depth depth) {
    Unit old = base.units.getOrDefault(key, Unit.NONE);
    Unit mine = ours.units.get(key);
    Unit other = theirs.units.get(key);
    if (mine == null || other == null) {
      // What one side removed and the other changed stays whole, and is cut down by the editor.
      Unit only = requireNonNull(mine == null ? other : mine);
      boolean isChanged =
          !only.body().equals(old.body())
              && (only.kind() == SourceMap.Kind.STATEMENTS
                  || (only.block() == null && ours.map.subjectOfHeading(only.body()).isEmpty()));
      return !base.units.containsKey(key) || isChanged ? only : null;
    }
    String lead = mine.lead().equals(old.lead()) ? other.lead() : mine.lead();
    String separator = newline + lead.substring(lead.lastIndexOf('\n') + 1);
    String above = Comments.merge(old.above(), mine.above(), other.above(), separator);
    String gap = mine.gap().equals(old.gap()) || mine.gap().isEmpty() ? other.gap() : mine.gap();
    return new Unit(
        lead,
        above,
        gap.isEmpty() ? separator : gap,
        mergeBody(old, mine, other, depth, separator),
        mine.block(),
        mine.rank(),
        mine.section());
  }

  private String mergeBody(Unit old, Unit mine, Unit other, Depth depth, String separator) {
    if (mine.body().equals(old.body())) {
      return other.body();
    } else if (other.body().equals(old.body()) || other.body().equals(mine.body())) {
      return mine.body();
    } else if (mine.block() == null || other.block() == null) {
      return old.body().isEmpty()
          ? mine.body()
          : Comments.merge(old.body(), mine.body(), other.body(), separator);
    } else if (depth == Depth.BLOCKS && mine.kind() != SourceMap.Kind.DIRECTIVE) {
      return mine.body();
    }
    String body = file.syntax().mergeBlock(mine.kind(), old.body(), mine.body(), other.body());
    if (body != null) {
      return body;
    }
    LineMerge lines = LineMerge.of(old.body(), mine.body(), other.body());
    Optional<PropertyListMerge> properties =
        PropertyListMerge.of(
            base.map, old.block(), ours.map, mine.block(), theirs.map, other.block());
    if (lines.isClean() && (depth == Depth.LINES || properties.isEmpty())) {
      return lines.union();
    } else if (properties.isPresent()) {
      return properties.get().text(separator);
    }
    String own = trailingComment(mine);
    return mine.body().substring(0, mine.body().length() - own.length())
        + Comments.merge(trailingComment(old), own, trailingComment(other), " ");
  }

  private static String trailingComment(Unit unit) {
    Span span = unit.block() == null ? Span.NONE : unit.block().span();
    return unit.body().substring(span.end() - span.start());
  }
}
