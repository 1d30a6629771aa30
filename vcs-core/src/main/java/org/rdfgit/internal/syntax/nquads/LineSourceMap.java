package org.rdfgit.internal.syntax.nquads;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.PropertyList;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.turtle.TurtleLexer;
import org.rdfgit.internal.term.Statement;

/** N-Triples or N-Quads: no header, and a block for each line with a statement. */
final class LineSourceMap extends SourceMap {
  private static final Pattern LINE = Pattern.compile("[^\r\n]+");

  LineSourceMap(String chars, RdfFile file) {
    super(new EditBuffer(chars, TurtleLexer.COMMENT), file);
    for (Matcher line = LINE.matcher(chars); line.find(); ) {
      Optional<Statement> statement = fragments.line(line.group().replace("\uFEFF", ""));
      int end = line.end();
      for (Span comment : TurtleLexer.comments(line.group())) {
        end = line.start() + comment.start();
        comments.add(new Span(end, line.end()));
      }
      if (statement.isPresent()) {
        Span span =
            new Span(
                line.start(),
                line.start() + text.slice(line.start(), end).stripTrailing().length());
        subjects.add(new PropertyList(statement.get(), span));
        addBlock(Kind.STATEMENTS, statement.get().toRecord(), text.slice(span), span);
      }
    }
    finish();
  }

  @Override
  protected boolean isLineBreak(int position) {
    return text.chars.startsWith("\r", position)
        ? !text.chars.startsWith("\r\n", position)
        : super.isLineBreak(position);
  }
}
