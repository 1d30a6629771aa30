package org.rdfgit.internal.repo;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.CommitDetails;
import org.rdfgit.Import;
import org.rdfgit.Signature;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.ObjectBatch;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.Unfinished;
import org.rdfgit.internal.index.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.read.Document;
import org.rdfgit.internal.term.Iris;

/** Makes a run of commits from dumps and patches, and moves the branch once, at the end. */
final class Importer {
  private static final String TASK = "Importing";

  private final Session session;
  private final Repository git;
  private final List<Import> imports;
  private final List<List<Document>> documents = new ArrayList<>();

  /** Finds every input, and takes in the streams, so that {@link #run} can be repeated. */
  Importer(Session session, List<Import> imports) throws IOException {
    this.session = session;
    this.imports = imports;
    git = session.git();
    for (Import version : imports) {
      documents.add(InputFiles.documents(version, session.scratch()));
    }
  }

  List<Commit> run() throws IOException {
    new Unfinished(git).requireNone();
    List<NewCommit> commits = imports.stream().map(this::describe).toList();
    Map<String, Integer> tags = tags();
    Optional<RevCommit> head = session.graph().head();
    List<RevCommit> made = new ArrayList<>();
    Map<RevCommit, String> tagged = new HashMap<>();
    try (ObjectBatch objects = new ObjectBatch(git, imports.size() > 1)) {
      CommitGraph graph = new CommitGraph(git, objects.reader(), session.listener());
      try (Bulk bulk = new Bulk(session, graph)) {
        Optional<RevCommit> tip = head.map(graph::parse);
        Tree headTree = graph.tree(tip);
        for (int i = 0; i < imports.size(); i++) {
          session.listener().progress(TASK, i, imports.size());
          Indexer indexer = bulk.indexer();
          Dataset dataset = indexer.dataset(tip);
          if (i == 0) {
            dataset = Setup.withSettings(session, indexer, dataset);
            dataset.notes().warnOfUnreadable(session.listener());
          }
          Dataset next =
              new ImportReader(indexer, session.listener())
                  .apply(imports.get(i), documents.get(i), dataset);
          if (i == 0 || i == imports.size() - 1) {
            new Landing(session).requireNothingInTheWay(headTree, next.revision().tree(), graph);
          }
          Examinee examinee = new Examinee(session, indexer, next, tip.stream().toList());
          examinee.comingTags = tagged;
          new Gate(session).require(examinee);
          RevCommit commit =
              graph.parse(
                  commits
                      .get(i)
                      .save(next.revision().tree(), tip.stream().toList(), objects.inserter()));
          indexer.record(commit, next);
          tip = Optional.of(commit);
          made.add(commit);
          imports.get(i).tag().ifPresent(tag -> tagged.put(commit, tag));
          bulk.relieve();
        }
        // The archive is keyed by commit id, so a run that fails after this leaves nothing that can
        // be found.
        bulk.finish();
      }
      objects.flush();
    }
    new Landing(session)
        .advance(
            head,
            made.get(made.size() - 1),
            "import: " + commits.get(commits.size() - 1).subject());
    for (Map.Entry<String, Integer> tag : tags.entrySet()) {
      session.refs().move(tag.getKey(), null, made.get(tag.getValue()), "import");
    }
    session.listener().progress(TASK, imports.size(), imports.size());
    session.tellAfterwards("post-commit");
    return made.stream().map(session.graph()::describe).toList();
  }

  private NewCommit describe(Import version) {

    version.into().ifPresent(graph -> Iris.requireAbsolute(graph, "the graph"));
    CommitDetails details = version.details();
    Signature author = session.people().author(details, Optional.empty());
    Signature committer = session.people().committer().orElse(author);
    String name = version.name().substring(version.name().lastIndexOf(File.separatorChar) + 1);
    return NewCommit.of(
        details,
        details.message().orElse("Import " + name),
        author,
        People.at(committer, details.date().orElse(committer.time())));
  }

  /** Returns, for the full name of each tag, which import has it. */
  private Map<String, Integer> tags() throws IOException {
    Map<String, Integer> tags = new TreeMap<>();
    for (int i = 0; i < imports.size(); i++) {
      Optional<String> tag = imports.get(i).tag();
      if (tag.isPresent()
          && tags.put(session.refs().freeName(Constants.R_TAGS, tag.get()), i) != null) {
        throw Errors.badInput("two versions have the tag '" + tag.get() + "'");
      }
    }
    for (String name : tags.keySet()) {
      if (Index.foldersAbove(name).stream().anyMatch(tags::containsKey)) {
        throw Errors.badInput(
            "the tag '"
                + Repository.shortenRefName(name)
                + "' cannot stand beside a tag named like its folder");
      }
    }
    return tags;
  }
}
