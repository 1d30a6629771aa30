package org.rdfgit.internal.layout.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.SyntaxRules;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.syntax.Implied;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.term.Statement;

/** The rules of the OWL syntaxes among the files of a tree. It reads a file only when asked. */
final class FileSyntaxRules implements SyntaxRules {
  private record OwlFile(QuadSet quads, SyntaxHandler syntax, Supplier<Implied> implied) {}

  private final Dictionary dictionary;
  private final Supplier<List<OwlFile>> files;
  private final Function<String, Optional<SyntaxHandler>> syntaxes;

  FileSyntaxRules(
      Dictionary dictionary,
      DatasetTree source,
      FileParser parser,
      Function<String, FileUpdater> updaters) {
    this.dictionary = dictionary;
    syntaxes =
        path ->
            FileSet.parse(source, path, parser).map(file -> Syntaxes.of(file.result().syntax()));
    files = Lazy.of(() -> owlFiles(source, parser, updaters));
  }

  private static List<OwlFile> owlFiles(
      DatasetTree source, FileParser parser, Function<String, FileUpdater> updaters) {
    List<OwlFile> found = new ArrayList<>();
    source
        .tree()
        .files("")
        .forEach(
            (path, blob) -> {
              if (mayBeOwl(path)) {
                FileSet.parse(source, path, parser)
                    .ifPresent(
                        file -> {
                          SyntaxHandler syntax = Syntaxes.of(file.result().syntax());
                          if (syntax.has(SyntaxHandler.Trait.OWL)) {
                            found.add(
                                new OwlFile(
                                    file.quads(),
                                    syntax,
                                    Lazy.of(() -> updaters.apply(path).implied(blob))));
                          }
                        });
              }
            });
    return found;
  }

  /** Spares the files that may be too large to parse for a question. */
  private static boolean mayBeOwl(String path) {
    return Syntaxes.ofFileName(path)
        .filter(syntax -> syntax.has(SyntaxHandler.Trait.LINE_BASED))
        .isEmpty();
  }

  @Override
  public boolean implies(IdQuad quad) {
    return isIn(Implied::all, quad);
  }

  @Override
  public boolean impliesUnwritten(IdQuad quad) {
    return isIn(Implied::unwritten, quad);
  }

  private boolean isIn(Function<Implied, Set<Statement>> part, IdQuad quad) {
    return !quad.hasBlank()
        && files.get().stream()
            .anyMatch(
                file ->
                    file.quads().contains(quad)
                        && part.apply(file.implied().get()).contains(dictionary.decode(quad)));
  }

  @Override
  public boolean hasOneValue(int subject, int predicate) {
    String term = dictionary.term(predicate);
    return Syntaxes.all().anyMatch(syntax -> syntax.hasOneValue(term))
        && files.get().stream()
            .anyMatch(
                file ->
                    file.syntax().hasOneValue(term)
                        && file.quads().startingWith(subject).next() != null);
  }

  @Override
  public boolean canHold(String path, IdQuad quad) {
    return syntaxes
        .apply(path)
        .filter(syntax -> !syntax.has(SyntaxHandler.Trait.OWL))
        .filter(
            syntax ->
                syntax.unsupportedPart(dictionary.decode(quad).inGraph(Statement.DEFAULT_GRAPH))
                    == null)
        .isPresent();
  }

  @Override
  public boolean hasOwlFile() {
    return !files.get().isEmpty();
  }
}
