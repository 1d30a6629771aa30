package org.rdfgit.internal.syntax.jsonld;

import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.term.Statement;

/** Gives the statements of JSON-LD their positions. It has no blocks and no comments. */
final class JsonLdSourceMap extends SourceMap {
  private static final Pattern NO_COMMENTS = Pattern.compile("(?!)");

  private final Map<Statement, JsonText> values;

  JsonLdSourceMap(String text, RdfFile file) {
    super(new EditBuffer(text, NO_COMMENTS), file);
    values = JsonLdMap.of(text, file).statements();
  }

  @Override
  protected void forEachStatement(ObjIntConsumer<Statement> action) {
    values.forEach(
        (statement, value) -> {
          JsonText shown = value.get("@value").or(() -> value.get("@id")).orElse(value);
          action.accept(statement, shown.span.start());
        });
  }
}
