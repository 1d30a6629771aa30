package org.rdfgit.internal.sparql;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.jena.atlas.web.HttpException;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.http.HttpOp;
import org.apache.jena.riot.WebContent;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.sparql.exec.UpdateExecBuilder;
import org.apache.jena.sparql.modify.request.UpdateDeleteWhere;
import org.apache.jena.sparql.modify.request.UpdateLoad;
import org.apache.jena.sparql.modify.request.UpdateModify;
import org.apache.jena.sparql.modify.request.UpdateWithUsing;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementNamedGraph;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.update.Update;
import org.apache.jena.update.UpdateRequest;
import org.rdfgit.ErrorCode;
import org.rdfgit.QueryOptions;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.archive.StatementEncoder;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.blank.Labeller;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.blank.TooSymmetricException;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/** Works out what a SPARQL Update does to a dataset. */
public final class Updates {
  /** Stands for a blank node of the dataset while the new ones around it get their labels. */
  private static final String EXISTING_BLANK = "urn:rdfgit:held:";

  private final Archive archive;
  private final Dataset base;
  private final QueryOptions options;
  private final EditedDataset dataset;
  private int loads;

  public Updates(Archive archive, Dataset base, QueryOptions options, SpecialGraphs special) {
    this.archive = archive;
    this.base = base;
    this.options = options;
    dataset = new EditedDataset(base.quads(), options.union(), archive, special);
  }

  /** Runs the operations in order, and returns their net changes. */
  public Changeset run(UpdateRequest request) {
    Optional<TimeLimit> limit = options.timeout().map(TimeLimit::new);
    DatasetGraph target = limit.map(this::editedWithin).orElse(dataset);
    Context context = Queries.context(dataset.special, Optional.empty(), options);
    for (Update operation : request) {
      try {
        limit.ifPresent(TimeLimit::check);
        if (operation instanceof UpdateLoad load) {
          load(load, target);
        } else {
          UpdateExecBuilder execution =
              UpdateExec.dataset(target)
                  .update(withGraphsOfOptions(operation))
                  .context(context.copy());
          limit.ifPresent(time -> execution.timeout(time.millisLeft(), TimeUnit.MILLISECONDS));
          execution.execute();
        }
      } catch (JenaException | HttpException e) {
        throw Queries.failure(e);
      }
    }
    return labelled(base.net(dataset.changes(), archive.scratch()));
  }

  /** ARQ limits the time of a WHERE, but not that of filling in the templates. */
  private DatasetGraph editedWithin(TimeLimit limit) {
    return new DatasetGraphWrapper(dataset) {
      @Override
      public void add(Quad quad) {
        limit.check();
        super.add(quad);
      }

      @Override
      public void delete(Quad quad) {
        limit.check();
        super.delete(quad);
      }
    };
  }

  private Update withGraphsOfOptions(Update operation) {
    boolean hasGraphs = !options.defaultGraphs().isEmpty() || !options.namedGraphs().isEmpty();
    if (hasGraphs && operation instanceof UpdateDeleteWhere shortForm) {
      return withGraphsOfOptions(longForm(shortForm));
    }
    if (hasGraphs && operation instanceof UpdateWithUsing modify) {
      if (!modify.getUsing().isEmpty()
          || !modify.getUsingNamed().isEmpty()
          || modify.getWithIRI() != null) {
        throw Errors.badInput("an update with USING or WITH cannot be given other graphs to use");
      }
      options.defaultGraphs().stream().map(NodeFactory::createURI).forEach(modify::addUsing);
      options.namedGraphs().stream()
          .distinct()
          .map(NodeFactory::createURI)
          .forEach(modify::addUsingNamed);
    }
    return operation;
  }

  /** Returns the {@code DELETE { P } WHERE { P }} that it is short for, which can take USING. */
  private static UpdateModify longForm(UpdateDeleteWhere shortForm) {
    UpdateModify modify = new UpdateModify();
    Map<Node, ElementPathBlock> patterns = new LinkedHashMap<>();
    for (Quad quad : shortForm.getQuads()) {
      modify.getDeleteAcc().addQuad(quad);
      patterns
          .computeIfAbsent(quad.getGraph(), unused -> new ElementPathBlock())
          .addTriple(quad.asTriple());
    }
    ElementGroup where = new ElementGroup();
    patterns.forEach(
        (graph, triples) ->
            where.addElement(
                Quad.isDefaultGraph(graph) ? triples : new ElementNamedGraph(graph, triples)));
    modify.setHasDeleteClause(true);
    modify.setElement(where);
    return modify;
  }

  private void load(UpdateLoad load, DatasetGraph target) {
    String source = load.getSource();
    boolean isFile = source.startsWith("file:");
    boolean isRemote = source.matches("https?://.*");
    if (!isFile && !isRemote && load.isSilent()) {
      return;
    }
    if (isFile ? !options.allowFiles() : !options.allowRemote() || !isRemote) {
      throw Errors.of(
          ErrorCode.NETWORK_NOT_ALLOWED,
          "LOAD <" + source + "> is not allowed",
          "To let it reach the network over HTTP(S), allow remote access.");
    }
    Spool bytes = new Spool(archive.scratch());
    Document document = new Document(source, bytes::open);
    // A file's path must not enter the data.
    String baseIri = isFile ? base.source().settings().base() : source;
    try {
      try (InputStream in =
          isFile
              ? Files.newInputStream(Path.of(URI.create(source)))
              : HttpOp.httpGet(source, WebContent.defaultRDFAcceptHeader)) {
        in.transferTo(bytes);
      } catch (IOException | IllegalArgumentException | HttpException e) {
        throw Errors.causedBy(
            e, Errors.badFile(source, "this cannot be loaded: " + Errors.describe(e)));
      }
      if (load.isSilent()) {
        // All of it or nothing.
        RdfReader.read(document, baseIri, Contexts.NONE, 0, statement -> {});
      }
    } catch (RdfGitException e) {
      if (load.isSilent()) {
        return;
      }
      throw e;
    }
    String scope = UUID.randomUUID().toString();
    RdfReader.read(
        document,
        baseIri,
        Contexts.NONE,
        loads++,
        statement -> {
          Quad quad = Nodes.decode(statement.mapBlanks(blank -> blank + scope));
          target.add(load.getDest() == null ? quad : Quad.create(load.getDest(), quad.asTriple()));
        });
  }

  /** Gives the update's own blank nodes labels that are derived from their structures. */
  private Changeset labelled(Changeset changes) {
    if (dataset.newBlanks.isEmpty()) {
      return changes;
    }
    Dictionary dictionary = archive.dictionary();
    Predicate<IdQuad> isNew =
        quad ->
            quad.hasBlank()
                && !Collections.disjoint(dataset.newBlanks, dictionary.decode(quad).blanks());
    Labeller labeller = new Labeller(archive.scratch());
    base.quads()
        .find(IdPattern.ALL)
        .filter(IdQuad::hasBlank)
        .map(dictionary::decode)
        .forEach(labeller::reserve);
    UnaryOperator<String> hideExisting =
        blank -> dataset.newBlanks.contains(blank) ? blank : Terms.iri(EXISTING_BLANK + blank);
    Cursor<IdQuad> added = changes.added().cursor().filter(isNew);
    Cursor<Statement> statements =
        added.map(quad -> dictionary.decode(quad).mapBlanks(hideExisting));
    try {
      StructureFinder.structuresOf(statements, archive.scratch()).forEach(labeller::add);
    } catch (TooSymmetricException e) {
      throw e.in(options.name());
    }
    QuadSet structures =
        StatementEncoder.collect(
            archive,
            sink -> labeller.finish(s -> sink.accept(restoreExisting(s)), (label, count) -> {}));
    QuadSet others = changes.added().filter(isNew.negate(), archive.scratch());
    return new Changeset(
        QuadSet.union(List.of(others, structures), archive.scratch()), changes.removed());
  }

  private static Statement restoreExisting(Statement statement) {
    return Statement.fromRecord(
        statement.toRecord().replaceAll('<' + EXISTING_BLANK + "([^>]*)>", "$1"));
  }
}
