package org.rdfgit.internal.syntax.hdt;

import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Syntax;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.syntax.FileHead;
import org.rdfgit.internal.syntax.ParseContext;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.syntax.WriteContext;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/** HDT. */
public final class HdtSyntax implements SyntaxHandler {
  @Override
  public Info info() {
    return new Info(Syntax.HDT, "HDT", "application/vnd.hdt", List.of("hdt"), Trait.BINARY);
  }

  @Override
  public Match recognize(FileHead head) {
    boolean mayBe = Syntaxes.ofFileName(head.name()).orElse(this).equals(this);
    return mayBe && head.raw().startsWith("$HDT") ? Match.CERTAIN : Match.NONE;
  }

  @Override
  public void parse(ParseContext in) {
    Uncheck.run(() -> new HdtFiles(in).read());
  }

  @Override
  public @Nullable String unsupportedPart(Statement statement) {
    if (!Terms.isLiteral(statement.object())) {
      return Terms.isTriple(statement.object()) ? "a triple term" : null;
    }
    Literal literal = Literal.parse(statement.object());
    if (!literal.direction().isEmpty()) {
      return "a text direction";
    }
    return literal.lexical().indexOf('\0') >= 0 ? "the character U+0000" : null;
  }

  @Override
  public void write(Cursor<Statement> statements, WriteContext out) {
    throw new IllegalArgumentException("HDT needs two passes");
  }

  @Override
  public void write(QuadSet quads, Dictionary dictionary, WriteContext out) {
    quads.cursor().map(dictionary::decode).forEach(this::requireWritable);
    Uncheck.run(() -> HdtFiles.write(quads.cursor().map(dictionary::decode), out));
  }
}
