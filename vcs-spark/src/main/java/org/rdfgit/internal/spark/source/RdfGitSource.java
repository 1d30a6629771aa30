package org.rdfgit.internal.spark.source;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.RelationProvider;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Listener;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.GitErrors;
import org.rdfgit.internal.indexing.CommitTrees;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.spark.Failure;
import org.rdfgit.internal.spark.OpenRepository;
import org.rdfgit.internal.spark.Patch;
import org.rdfgit.internal.spark.SparkVersion;
import org.rdfgit.internal.term.Prefixes;
import org.slf4j.LoggerFactory;
import scala.jdk.javaapi.CollectionConverters;

/**
 * The format {@code rdfgit}. It uses Spark's first interface for sources, since in the second a
 * scan cannot hold a shuffle.
 */
public final class RdfGitSource implements RelationProvider, DataSourceRegister {
  private static final Set<String> OPTIONS = Set.of("path", "at", "from", "to");

  private static final Listener LOG =
      new Listener() {
        @Override
        public void warning(String message) {
          LoggerFactory.getLogger(RdfGitSource.class).warn("{}", message);
        }
      };

  @Override
  public String shortName() {
    return "rdfgit";
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context, scala.collection.immutable.Map<String, String> given) {
    Map<String, String> options = new TreeMap<>();
    CollectionConverters.asJava(given)
        .forEach((key, value) -> options.put(key.toLowerCase(Locale.ROOT), value));
    try {
      SparkVersion.require();
      return GitErrors.TRANSLATOR.call(() -> relation(context, options));
    } catch (RdfGitException e) {
      throw new IllegalArgumentException(Failure.describe(e), e);
    }
  }

  private static BaseRelation relation(SQLContext context, Map<String, String> options) {
    List<String> revisions = revisions(options);
    try (OpenRepository git = new OpenRepository(folder(options.get("path")), LOG)) {
      List<List<Patch>> versions =
          revisions.stream().map(revision -> patches(git.graph(), revision)).toList();
      return new StatementRelation(
          context, OpenRepository.location(git.graph().repository()), versions);
    }
  }

  private static List<String> revisions(Map<String, String> options) {
    for (String key : options.keySet()) {
      if (!OPTIONS.contains(key)) {
        throw Errors.badInput(
            "the format rdfgit has no option '" + key + "'",
            "Give one path, and at, or from and to.");
      }
    }
    String from = options.get("from");
    if (from == null ? options.containsKey("to") : options.containsKey("at")) {
      throw Errors.badInput(
          from == null ? "the option to needs from" : "the options at and from exclude each other");
    }
    return from == null
        ? List.of(options.getOrDefault("at", Constants.HEAD))
        : List.of(from, options.getOrDefault("to", Constants.HEAD));
  }

  private static Path folder(@Nullable String path) {
    if (path == null) {
      throw Errors.badInput("the format rdfgit needs the path of a repository");
    }
    URI uri = new org.apache.hadoop.fs.Path(path).toUri();
    if (uri.getScheme() != null && !uri.getScheme().equals("file")) {
      throw Errors.badFile(
          path,
          "a repository cannot be read through " + uri.getScheme(),
          "Mount it, or clone it, under the same path on the driver and on every executor.");
    }
    return Path.of(uri.getScheme() == null ? path : uri.getPath()).toAbsolutePath();
  }

  private static List<Patch> patches(CommitGraph graph, String revision) {
    RevCommit commit = graph.resolveOrPosition(revision);
    DatasetTree tree = new CommitTrees(graph).at(commit);
    if (tree.settings().layout() != DatasetLayout.PATCHES) {
      throw Errors.badInput(
          "Spark reads only the layout patches, and " + revision + " has the layout files",
          "Export that version as N-Quads, and import it into a repository with the layout patches.");
    }
    tree.metadata(Prefixes.NONE, List.of(), List.of()).warnOfUnreadable(LOG);
    return Patch.at(commit, graph);
  }
}
