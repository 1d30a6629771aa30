package org.rdfgit.internal.layout;

import static java.nio.charset.StandardCharsets.US_ASCII;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Listener;
import org.rdfgit.Syntax;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.StatementEncoder;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Progress;
import org.rdfgit.internal.blank.Label;
import org.rdfgit.internal.blank.Labeller;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.blank.TooSymmetricException;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.spill.Region;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.term.Statement;

/** Reads dumps into one set of ids, with derived labels on their blank nodes. */
public final class DumpLoader {
  private static final int MANY_STATEMENTS = 50_000;
  private static final Set<Syntax> KEEP_LABELS =
      EnumSet.of(Syntax.NTRIPLES, Syntax.NQUADS, Syntax.TURTLE, Syntax.TRIG, Syntax.RDFXML);

  private final Archive archive;
  private final @Nullable Consumer<String> names;
  private final Labeller labeller;
  private final QuadSorter quads;
  private final StatementEncoder encoder;

  /** For each shape, how many structures have it and its hash. Only files ask for their ids. */
  private final Spool structureCounts;

  private Listener listener = Listener.SILENT;
  private long blankStatements;
  private int documents;

  private long lines;
  private boolean lineBased;

  public DumpLoader(Archive archive) {
    this(archive, null);
  }

  /** Makes a loader that also counts what the set of statements does not show. */
  public DumpLoader(Archive archive, Occurrences.@Nullable Counter counter) {
    this.archive = archive;
    names = counter == null ? null : counter::share;
    labeller = new Labeller(archive.scratch());
    quads = new QuadSorter(archive.scratch(), counter == null ? null : counter::repeat);
    encoder = new StatementEncoder(archive.dictionary(), quads::add);
    structureCounts = new Spool(archive.scratch());
  }

  /** Has this tell how far it is with the blank nodes of a large document. */
  public DumpLoader reportingTo(Listener progress) {
    listener = progress;
    return this;
  }

  /**
   * Takes account, after all documents are read, of the structures that a dataset already has.
   *
   * @param replaced tells which of its statements the dumps will replace
   */
  public void matchAgainst(QuadSource existing, Predicate<IdQuad> replaced) {
    if (blankStatements == 0) {
      return;
    }
    StructureFinder replaceable = new StructureFinder(archive.scratch());
    Cursor<IdQuad> blanks = existing.find(IdPattern.ALL).filter(IdQuad::hasBlank);
    for (IdQuad quad; (quad = blanks.next()) != null; ) {
      Statement statement = archive.dictionary().decode(quad);
      labeller.reserve(statement);
      if (replaced.test(quad)) {
        replaceable.accept(statement);
      }
    }
    replaceable.structures().forEach(labeller::offer);
  }

  /**
   * Reads one document. Its blank nodes are its own.
   *
   * @param placement puts each statement in its graph
   */
  public RdfReader.Result read(
      Document document, String base, Contexts contexts, UnaryOperator<Statement> placement) {
    StructureFinder structures = new StructureFinder(archive.scratch());
    long earlier = blankStatements;
    RdfReader.Result result = read(document, base, contexts, placement, structures);
    label(document.name(), structures, blankStatements - earlier);
    return result;
  }

  /** Reads the parts of one dump. A label stands for the same blank node in all of them. */
  public List<RdfReader.Result> readParts(
      String name,
      List<Document> parts,
      String base,
      Contexts contexts,
      Function<Document, UnaryOperator<Statement>> placements) {
    StructureFinder structures = new StructureFinder(archive.scratch());
    long first = blankStatements;
    List<RdfReader.Result> results = new ArrayList<>();
    for (Document part : parts) {
      long earlier = blankStatements;
      Consumer<Statement> shared = each -> structures.accept(RdfReader.withoutScope(each));
      RdfReader.Result result = read(part, base, contexts, placements.apply(part), shared);
      if (blankStatements > earlier && !KEEP_LABELS.contains(result.syntax())) {
        throw Errors.badFile(
            part.name(),
            "its blank nodes cannot be shared with other parts: the parser of "
                + Syntaxes.of(result.syntax()).info().name()
                + " gives them labels of its own",
            "Convert the parts to N-Triples or N-Quads.");
      }
      results.add(result);
    }
    label(name, structures, blankStatements - first);
    return results;
  }

  private RdfReader.Result read(
      Document document,
      String base,
      Contexts contexts,
      UnaryOperator<Statement> placement,
      Consumer<Statement> structures) {
    Consumer<Statement> sink =
        read -> {
          Statement statement = placement.apply(read);
          blankStatements += statement.hasBlank() ? 1 : 0;
          (statement.hasBlank() ? structures : encoder).accept(statement);
          lines++;
        };
    RdfReader.Result result =
        encoder.beside(() -> RdfReader.read(document, base, contexts, documents++, sink, names));
    lineBased = documents == 1 && isLineBased(result);
    return result;
  }

  private void label(String name, StructureFinder structures, long statements) {
    Progress progress =
        new Progress(
            statements < MANY_STATEMENTS ? Listener.SILENT : listener, "Labelling blank nodes");
    progress.startPhase(30, 1);
    Cursor<List<Statement>> all = structures.structures();
    progress.startPhase(70, statements);
    try {
      labeller.addAll(
          all.map(
              structure -> {
                progress.advance(structure.size());
                return structure;
              }));
    } catch (TooSymmetricException e) {
      throw e.in(name);
    }
    progress.finish();
  }

  /** Takes a document that is read already, and is the only one. */
  public RdfReader.Result add(LabelledDocument document) {
    document.statements().forEach(encoder);
    document.structureCounts().forEach(this::countStructures);
    if (names != null) {
      document.names().forEach(names);
    }
    lines = document.count();
    lineBased = isLineBased(document.result());
    return document.result();
  }

  private static boolean isLineBased(RdfReader.Result result) {
    return Syntaxes.of(result.syntax()).has(SyntaxHandler.Trait.LINE_BASED);
  }

  private void countStructures(Label first, int count) {
    structureCounts.writeInt(count);
    structureCounts.write(first.hash().getBytes(US_ASCII), 0, Label.HASH_LENGTH);
  }

  /** Returns the statements of all documents. */
  public QuadSet finish() {
    encoder.runBeside(() -> labeller.finish(encoder, this::countStructures));
    encoder.flush();
    return quads.finish();
  }

  /**
   * After {@link #finish}, returns a row for each shape: the id of its first label as the subject,
   * and how many structures have it as the predicate.
   */
  public QuadSet structureCounts() {
    QuadSorter rows = new QuadSorter(archive.scratch());
    IntArrayFIFOQueue counts = new IntArrayFIFOQueue();
    StatementEncoder labels =
        new StatementEncoder(
            archive.dictionary(), row -> rows.add(new IdQuad(row.s(), counts.dequeueInt(), 0, 0)));
    Region shapes = structureCounts.region();
    byte[] hash = new byte[Label.HASH_LENGTH];
    for (long at = 0; at < shapes.size(); at += Integer.BYTES + hash.length) {
      counts.enqueue(shapes.getInt(at));
      shapes.get(at + Integer.BYTES, hash);
      String first = new Label(new String(hash, US_ASCII), 0, 0).toTerm();
      labels.accept(new Statement(first, first, first, Statement.DEFAULT_GRAPH));
    }
    labels.flush();
    return rows.finish();
  }

  /**
   * Tells how many lines of a lone N-Triples or N-Quads document repeat another, given the result
   * of {@link #finish}.
   */
  public Optional<String> repeats(String name, QuadSet distinct) {
    return lineBased ? repeats(name, lines - distinct.size()) : Optional.empty();
  }

  /** Returns the warning that some lines of a document repeat another, unless none does. */
  public static Optional<String> repeats(String name, long repeats) {
    String count = name + ": " + repeats + (repeats == 1 ? " line repeats" : " lines repeat");
    return repeats > 0 ? Optional.of(count + " a statement, which counts once") : Optional.empty();
  }
}
