package org.rdfgit.internal.hooks.push;

import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectIdRef;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;

/**
 * What a push does to a branch or a tag. A tag of something other than a commit counts as absent.
 */
record PushedRef(String name, Optional<RevCommit> before, Optional<RevCommit> after) {
  private static final int FIELDS = 3;

  /** Reads the input of {@code pre-receive}; see githooks(5). */
  static List<PushedRef> received(CommitGraph graph, String input) {
    return lines(input).stream()
        .filter(fields -> holdsData(fields.get(2)))
        .map(
            fields ->
                new PushedRef(
                    fields.get(2), commit(graph, fields.get(0)), commit(graph, fields.get(1))))
        .toList();
  }

  /** Reads the input of {@code pre-push}. What the remote has may be unknown here. */
  static List<PushedRef> sent(CommitGraph graph, String input) {
    return lines(input).stream()
        .filter(fields -> holdsData(fields.get(1)))
        .map(fields -> new PushedRef(fields.get(1), Optional.empty(), commit(graph, fields.get(0))))
        .toList();
  }

  /** Returns the last fields of each line. One before them is as it was typed, spaces and all. */
  private static List<List<String>> lines(String input) {
    return input
        .lines()
        .filter(line -> !line.isEmpty())
        .map(
            line -> {
              List<String> fields = List.of(line.split(" ", -1));
              if (fields.size() < FIELDS) {
                throw Errors.badInput("'" + line + "' is not a line that Git gives this hook");
              }
              return fields.subList(fields.size() - FIELDS, fields.size());
            })
        .toList();
  }

  private static boolean holdsData(String ref) {
    return ref.startsWith(Constants.R_HEADS) || ref.startsWith(Constants.R_TAGS);
  }

  private static Optional<RevCommit> commit(CommitGraph graph, String id) {
    if (!ObjectId.isId(id)) {
      throw Errors.badInput("'" + id + "' is not the id of an object");
    }
    return Optional.of(ObjectId.fromString(id))
        .filter(object -> !object.equals(ObjectId.zeroId()))
        .flatMap(object -> graph.commitOf(new ObjectIdRef.Unpeeled(Ref.Storage.NEW, id, object)));
  }

  boolean isTag() {
    return name.startsWith(Constants.R_TAGS);
  }

  String shortName() {
    return name.substring((isTag() ? Constants.R_TAGS : Constants.R_HEADS).length());
  }
}
