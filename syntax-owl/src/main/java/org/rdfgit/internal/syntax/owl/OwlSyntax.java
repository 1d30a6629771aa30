package org.rdfgit.internal.syntax.owl;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.FileEdit;
import org.rdfgit.internal.syntax.FileHead;
import org.rdfgit.internal.syntax.FileNames;
import org.rdfgit.internal.syntax.Implied;
import org.rdfgit.internal.syntax.ParseContext;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.StrictReader;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.WriteContext;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** A syntax that holds the axioms of one ontology. Its handler loads no class of the OWL API. */
public abstract class OwlSyntax implements SyntaxHandler {
  /** Cuts a text, or throws bad input with a place. */
  protected abstract OntologyText open(String text, OntologyText.Source source);

  /** Returns a text without axioms, to which an export is added. */
  protected abstract String emptyText(Map<String, String> prefixes);

  /** Tells whether the start of a file is that of this syntax and of no other. */
  protected abstract boolean starts(FileHead head);

  /** Says in a sentence or two what this syntax can hold. */
  protected String limits() {
    return "It holds what OWL 2 maps to RDF. Turtle holds every statement.";
  }

  @Override
  public final Match recognize(FileHead head) {
    if (starts(head)) {
      return Match.CERTAIN;
    }
    return info().extensions().contains(FileNames.extension(head.name()))
        ? Match.LIKELY
        : Match.NONE;
  }

  @Override
  public final void parse(ParseContext in) {
    StrictReader reader = in.input.declaredText();
    OntologyText file =
        open(
            reader.readAll(),
            new OntologyText.Source(in.input.head().name(), in.base, in.contexts));
    RdfMapping mapping = new RdfMapping(file, in.profile, Statement.DEFAULT_GRAPH, in::share);
    AtomicBoolean holdsCrlf = new AtomicBoolean();
    Consumer<Statement> sink =
        statement -> {
          if (reader.sawCrlf() && statement.object().contains("\\r\\n")) {
            holdsCrlf.set(true);
          }
          in.add(statement);
        };
    file.read(
        entry -> {
          mapping.map(entry, entry.stated(), sink);
          mapping.map(entry, entry.implied(), sink);
        });
    file.sharedNames().forEach(name -> in.share(() -> name));
    in.prefixes.putAll(file.prefixes);
    in.undeclared.addAll(file.undeclared);
    in.warnings.addAll(file.warnings);
    if (holdsCrlf.get()) {
      in.warnOfCrlf();
    }
  }

  @Override
  public @Nullable String unsupportedPart(Statement statement) {
    String object = statement.object();
    if (Terms.isTriple(object)) {
      return "a triple term";
    }
    return Terms.isLiteral(object) && (object.endsWith("--ltr") || object.endsWith("--rtl"))
        ? "a text direction"
        : null;
  }

  @Override
  public final void write(Cursor<Statement> statements, WriteContext out) {
    Set<Statement> all = new LinkedHashSet<>(statements.toList());
    OntologyText empty =
        open(
            emptyText(withStandard(out.prefixes())),
            new OntologyText.Source("", Vocabulary.OWL_NS, Contexts.NONE));
    out.text().write(OntologyEditor.write(this, empty, all, out.scratch()));
  }

  @Override
  public final SourceMap scan(String text, RdfFile file) {
    return new OwlSourceMap(open(text, file), file);
  }

  @Override
  public final Spool edit(FileEdit edit) {
    String text = edit.file().text().readAll();
    OntologyText file = open(text, edit.file());
    if (file.entries().isEmpty()) {
      String rest =
          ("\n" + emptyText(withStandard(edit.prefixes()))).replace("\n", file.text.newline);
      file = open(text.stripTrailing() + rest, edit.file());
    }
    return edit.store(OntologyEditor.edit(this, file, edit));
  }

  /** Finds the implied statements, for a syntax that has some. */
  protected final Implied findImplied(RdfFile file) {
    return new OntologyGraph(
            open(file.text().read(Integer.MAX_VALUE).orElseThrow(), file), file.graph())
        .implied;
  }

  protected final OntologyText open(String text, RdfFile file) {
    return open(
        text, new OntologyText.Source(file.document().name(), file.base(), file.contexts()));
  }

  private static Map<String, String> withStandard(Prefixes prefixes) {
    Map<String, String> all = new TreeMap<>(prefixes.asMap());
    all.putAll(IriNames.STANDARD);
    return all;
  }
}
