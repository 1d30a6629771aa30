package org.rdfgit.internal.syntax.manchester;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.syntax.Limits;
import org.rdfgit.internal.syntax.owl.OntologyText;

/** Groups tokens into frames, sections and items. What an item says is for the parser to judge. */
final class FrameCutter {
  /** In the order in which editors write them for a class, and nearly so for the others. */
  static final List<String> SECTIONS =
      List.of(
          Frame.ANNOTATIONS,
          "DisjointUnionOf",
          "SubPropertyOf",
          "SuperPropertyOf",
          "EquivalentTo",
          "SubClassOf",
          "SuperClassOf",
          "DisjointWith",
          "HasKey",
          "Individuals",
          "SubPropertyChain",
          "Characteristics",
          "Domain",
          "Range",
          "InverseOf",
          "Types",
          "Facts",
          "SameAs",
          "DifferentFrom");

  /**
   * The sections whose commas part the members of one axiom. Each axiom needs a section of its own.
   */
  static final Set<String> SINGLE_ITEM = Set.of("DisjointUnionOf", "HasKey", "SubPropertyChain");

  private static final Map<String, String> KEYWORDS =
      Stream.of(
              SECTIONS,
              Frame.ENTITIES,
              Frame.ALONE,
              List.of(Frame.PREFIX, Frame.ONTOLOGY, Frame.IMPORT))
          .flatMap(List::stream)
          .collect(
              Collectors.toMap(
                  keyword -> keyword.toLowerCase(Locale.ROOT) + ':', keyword -> keyword));

  private final OntologyText file;
  private final List<Token> tokens;
  private int at;

  private FrameCutter(OntologyText file, List<Token> tokens) {
    this.file = file;
    this.tokens = tokens;
  }

  static List<Frame> cut(OntologyText file) {
    FrameCutter cutter = new FrameCutter(file, Token.cut(file));
    List<Frame> frames = new ArrayList<>();
    while (cutter.at < cutter.tokens.size()) {
      frames.add(cutter.frame(frames.isEmpty() || frames.get(frames.size() - 1).isHeader()));
    }
    return frames;
  }

  /** Returns how many of an item's tokens are its annotations. */
  static int annotationsLength(OntologyText file, List<Token> item) {
    FrameCutter cutter = new FrameCutter(file, item);
    cutter.passAnnotations(0);
    return cutter.at;
  }

  /** Returns the keyword that a token is, or an empty one. */
  static String keyword(Token token) {
    return token.text().endsWith(":")
        ? KEYWORDS.getOrDefault(token.text().toLowerCase(Locale.ROOT), "")
        : "";
  }

  private String keyword() {
    return at < tokens.size() ? keyword(tokens.get(at)) : "";
  }

  private boolean sees(String text) {
    return at < tokens.size() && tokens.get(at).text().equals(text);
  }

  private Frame frame(boolean inHeader) {
    int start = at;
    String keyword = keyword();
    if (keyword.equals(Frame.ANNOTATIONS) && inHeader) {
      return new Frame(keyword, List.of(), List.of(), List.of(section()));
    }
    if (keyword.isEmpty() || SECTIONS.contains(keyword)) {
      throw file.error(
          tokens.get(at).start(),
          OntologyText.quote(tokens.get(at).text())
              + " cannot stand here; expected a frame, such as 'Class:'");
    }
    at++;
    boolean isEntity = Frame.ENTITIES.contains(keyword);
    if (isEntity || Frame.ALONE.contains(keyword)) {
      passAnnotations(0);
    }
    int name = at;
    // A prefix may be spelt like a keyword.
    at = Math.min(tokens.size(), at + (keyword.equals(Frame.PREFIX) ? 1 : 0));
    passValue(false);
    if (at == name && !keyword.equals(Frame.ONTOLOGY)) {
      throw missing(tokens.get(start));
    }
    Frame frame =
        new Frame(keyword, tokens.subList(start, at), tokens.subList(name, at), new ArrayList<>());
    while (isEntity && SECTIONS.contains(keyword())) {
      frame.sections().add(section());
    }
    return frame;
  }

  private Frame.Section section() {
    Frame.Section section = new Frame.Section(keyword(), tokens.get(at++), new ArrayList<>());
    for (boolean more = true; more; ) {
      int start = at;
      passAnnotations(0);
      int value = at;
      passValue(!SINGLE_ITEM.contains(section.name()));
      if (at == value) {
        throw missing(tokens.get(at - 1));
      }
      more = sees(",");
      section
          .items()
          .add(new Frame.Item(tokens.subList(start, at), more ? tokens.get(at++) : null));
    }
    return section;
  }

  private RdfGitException missing(Token before) {
    return file.error(
        before.start(), "something is missing after " + OntologyText.quote(before.text()));
  }

  private void passValue(boolean stopsAtComma) {
    for (int depth = 0;
        at < tokens.size() && keyword().isEmpty() && !(stopsAtComma && depth <= 0 && sees(","));
        at++) {
      depth +=
          sees("(") || sees("[") || sees("{") ? 1 : sees(")") || sees("]") || sees("}") ? -1 : 0;
    }
  }

  private void passAnnotations(int depth) {
    for (boolean more = keyword().equals(Frame.ANNOTATIONS); more; more = sees(",")) {
      if (depth > Limits.DEPTH) {
        throw file.error(tokens.get(at).start(), Limits.TOO_DEEP);
      }
      at++;
      passAnnotations(depth + 1);
      passWord();
      passWord();
      if (sees("^")) {
        at = Math.min(tokens.size(), at + 2);
        passWord();
      } else if (at < tokens.size() && tokens.get(at).text().startsWith("@")) {
        at++;
      }
    }
  }

  private void passWord() {
    if (at == tokens.size() || !keyword().isEmpty()) {
      throw missing(tokens.get(at - 1));
    }
    at++;
  }
}
