package org.rdfgit.internal.syntax.owl;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.rdfgit.internal.syntax.Comments;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.Span;

/**
 * Removes pieces of a text, and adds others beside them. What is added beside a removed piece takes
 * its place and its comments. Otherwise those go with it.
 */
public final class SpanEdits {
  private record Addition(String gap, String text) {}

  private static final class Edit {
    final List<Addition> before = new ArrayList<>();
    final List<Addition> after = new ArrayList<>();
    boolean isRemoved;
  }

  private final EditBuffer text;
  private final Map<Span, Edit> edits = new LinkedHashMap<>();

  public SpanEdits(EditBuffer text) {
    this.text = text;
  }

  public void remove(Span piece) {
    edit(piece).isRemoved = true;
  }

  /** Adds a text in front of a piece and its comments, after those that were added there before. */
  public void addBefore(Span piece, String addition, String gap) {
    edit(piece).before.add(new Addition(gap, addition));
  }

  /**
   * Adds a text behind a piece and the comment on its line, after those that were added there
   * before.
   */
  public void addAfter(Span piece, String gap, String addition) {
    edit(piece).after.add(new Addition(gap, addition));
  }

  private Edit edit(Span piece) {
    return edits.computeIfAbsent(piece, unused -> new Edit());
  }

  /** Returns the text with these edits, and those that were made in the buffer itself. */
  public String edited() {
    edits.forEach(this::apply);
    return text.edited();
  }

  private void apply(Span piece, Edit edit) {
    Addition replacement = null;
    if (edit.isRemoved && !(edit.before.isEmpty() && edit.after.isEmpty())) {
      replacement =
          edit.after.isEmpty() ? edit.before.remove(edit.before.size() - 1) : edit.after.remove(0);
    }
    if (!edit.before.isEmpty()) {
      text.insert(
          Comments.startAbove(text, piece.start()),
          edit.before.stream().map(one -> one.text() + one.gap()).collect(Collectors.joining()));
    }
    if (replacement != null) {
      text.replace(piece.start(), piece.end(), replacement.text());
    } else if (edit.isRemoved) {
      Comments.deleteWith(text, piece);
    }
    if (!edit.after.isEmpty()) {
      text.insert(
          text.afterTrailingComment(piece.end()),
          edit.after.stream().map(one -> one.gap() + one.text()).collect(Collectors.joining()));
    }
  }
}
