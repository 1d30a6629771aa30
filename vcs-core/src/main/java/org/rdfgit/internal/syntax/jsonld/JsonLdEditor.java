package org.rdfgit.internal.syntax.jsonld;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.FileEdit;
import org.rdfgit.internal.syntax.ParseErrors;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.UneditableException;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Vocabulary;

/** Edits JSON-LD in place, and keeps a file that has more than statements from being rewritten. */
final class JsonLdEditor {
  private JsonLdEditor() {}

  static Spool edit(FileEdit edit) {
    edit.added().forEach(edit.file().syntax()::requireWritable);
    try {
      return edit.repeat(round -> round.store(TitaniumLog.muted(() -> edited(round))));
    } catch (UneditableException e) {
      requireOnlyStatements(edit.file(), e);
      throw e;
    }
  }

  private static String edited(FileEdit edit) {
    String text = edit.file().text().readAll();
    try {
      return edited(text, edit);
    } catch (NodeIndex.NeedsGraph e) {
      return edited(JsonLdMap.of(text, edit.file()).wrappedInGraph(), edit);
    }
  }

  private static String edited(String text, FileEdit edit) {
    JsonLdMap map = JsonLdMap.of(text, edit.file());
    if (map.root.isScalar()) {
      throw new UneditableException("it holds no JSON object");
    }
    map.root.forEachOverridden(
        member -> {
          throw new UneditableException("an object has one key twice");
        });
    List<Statement> all = List.copyOf(map.statements().keySet());
    Set<Statement> removed = edit.removed(all.stream().filter(Statement::hasBlank)::forEach);
    List<Statement> fresh = edit.added().toList();
    List<Statement> written =
        all.stream().filter(Statement::hasBlank).filter(removed::contains).toList();
    Map<String, String> matches =
        BlankNodeMatcher.match(written, fresh.stream().filter(Statement::hasBlank).toList());
    // The cells of an @list have no text to keep.
    Set<String> cells = new HashSet<>();
    map.implicit.keySet().stream()
        .filter(statement -> statement.predicate().equals(Vocabulary.FIRST))
        .forEach(statement -> cells.add(statement.subject()));
    matches.values().removeIf(cells::contains);
    Set<Statement> added = new LinkedHashSet<>();
    for (Statement statement : fresh) {
      Statement own = statement.mapBlanks(b -> matches.getOrDefault(b, Additions.NEW + b));
      if (!removed.remove(own)) {
        added.add(own);
      }
    }
    new NodeEditor(map, edit.file().graph(), removed, new Additions(added)).apply();
    return map.print();
  }

  /** Refuses the change if writing the file afresh would lose what gives no statement. */
  private static void requireOnlyStatements(RdfFile file, UneditableException cause) {
    JsonLdMap map = JsonLdMap.of(file.text().read(Integer.MAX_VALUE).orElseThrow(), file);
    if (map.unmapped.isEmpty() && map.dropped.isEmpty()) {
      return;
    }
    JsonText lost =
        map.unmapped.isEmpty() ? map.dropped.get(0).json() : map.unmapped.get(0).member();
    JsonText shown = lost.key == null ? lost : lost.key;
    ParseErrors errors = new ParseErrors(file.document().name());
    RdfGitException place = JsonTextParser.errorAt(map.text, shown.span.start(), errors, "");
    throw Errors.of(
        ErrorCode.NOT_EXPRESSIBLE,
        place.place().orElseThrow(),
        "the change cannot be made in place, because %s, and writing the file afresh would drop %s"
            .formatted(
                cause.getMessage(), lost.key == null ? "this value" : "the key " + shown.token),
        "Make the change in the file yourself, or have the context map all that the file holds.");
  }
}
