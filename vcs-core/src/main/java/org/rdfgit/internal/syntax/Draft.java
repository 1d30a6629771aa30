package org.rdfgit.internal.syntax;

import java.util.List;

/**
 * A merge of three texts. It may hold wrong statements, or not parse.
 *
 * @param droppedComments those that their side wrote and that it lacks
 * @param droppedKeys likewise the keys of JSON-LD that give no statement, with their values
 */
public record Draft(String text, List<String> droppedComments, List<String> droppedKeys) {
  public Draft(String text, List<String> droppedComments) {
    this(text, droppedComments, List.of());
  }
}
