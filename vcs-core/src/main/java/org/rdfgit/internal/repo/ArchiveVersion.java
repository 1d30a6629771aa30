package org.rdfgit.internal.repo;

import java.io.OutputStream;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.exec.QueryExec;
import org.rdfgit.Matches;
import org.rdfgit.Syntax;
import org.rdfgit.Version;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.Projections;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.read.TermParser;
import org.rdfgit.internal.sparql.NodeCodec;
import org.rdfgit.internal.sparql.Queries;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.write.RdfWriter;

/** A commit's dataset, or a view of it, as the API shows it. */
final class ArchiveVersion implements Version {
  private final Guard guard;
  private final Archive archive;
  private final Dataset dataset;
  private final QuadSource quads;
  private final NodeCodec codec;

  private ArchiveVersion(
      Guard guard, Archive archive, NodeCodec codec, Dataset dataset, QuadSource quads) {
    this.guard = guard;
    this.archive = archive;
    this.dataset = dataset;
    this.quads = quads;
    this.codec = codec;
  }

  static Version of(Session session, Dataset dataset) {
    // Opens the snapshot now, while damage can still be mended unseen.
    dataset.quads().contains(IdPattern.ALL);
    return new ArchiveVersion(
        session, session.archive(), session.codec(), dataset, dataset.quads());
  }

  @Override
  public long size() {
    return guard.guarded(() -> quads.count(IdPattern.ALL));
  }

  @Override
  public Map<String, String> prefixes() {
    return dataset.notes().prefixes().asMap();
  }

  @Override
  public Node term(String text) {
    return TermParser.parse(text, dataset.notes().prefixes().withCommon());
  }

  @Override
  public Version graph(Node name) {
    int id = guard.guarded(() -> archive.dictionary().findGraph(Nodes.encodeGraph(name)));
    return new ArchiveVersion(guard, archive, codec, dataset, Projections.graph(quads, id));
  }

  @Override
  public Version union() {
    return new ArchiveVersion(guard, archive, codec, dataset, Projections.union(quads));
  }

  @Override
  public Matches<Quad> find(Quad pattern) {
    IdPattern ids = guard.guarded(() -> codec.pattern(pattern));
    return new CursorMatches<>(
        guard,
        offset -> quads.find(ids, offset),
        codec::decode,
        () -> quads.count(ids),
        () -> quads.estimate(ids));
  }

  @Override
  public QueryExec query(String name, String text, boolean union) {
    String base = guard.guarded(() -> dataset.revision().settings().base());
    Query query = Queries.parse(name, text, base, dataset.notes().prefixes().withCommon());
    return Queries.prepare(query, quads, union, codec, guard::guard);
  }

  @Override
  public void export(Syntax syntax, OutputStream out) {
    guard.run(() -> writer().write(all(), syntax, dataset.notes().prefixes(), out));
  }

  @Override
  public void exportCanonical(OutputStream out) {
    guard.run(() -> writer().writeCanonical(all(), out));
  }

  private RdfWriter writer() {
    return new RdfWriter(archive.dictionary(), archive.scratch());
  }

  private QuadSet all() {
    return QuadSet.of(quads.find(IdPattern.ALL), archive.scratch());
  }
}
