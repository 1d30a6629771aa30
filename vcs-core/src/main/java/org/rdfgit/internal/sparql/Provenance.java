package org.rdfgit.internal.sparql;

import java.io.IOException;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.sys.JenaSystem;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.rdfgit.Commit;
import org.rdfgit.LogOptions;
import org.rdfgit.Refs;
import org.rdfgit.Signature;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.CommitMessages;
import org.rdfgit.internal.git.LogWalk;
import org.rdfgit.internal.git.RefReader;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Vocabulary;

/** Describes commits, branches and tags in PROV-O, from what Git holds and nothing else. */
public final class Provenance {
  public static final Map<String, String> PREFIXES =
      Map.of(
          "prov",
          "http://www.w3.org/ns/prov#",
          "rdfs",
          Vocabulary.RDFS_NS,
          "xsd",
          Vocabulary.XSD_NS,
          "rdfgit",
          "rdfgit:");

  /** What plain Git writes in place of our trailers. */
  private static final Pattern REVERTS = Pattern.compile("(?m)^This reverts commit ([0-9a-f]{40})");

  private static final Pattern PICKED =
      Pattern.compile("(?m)^\\(cherry picked from commit ([0-9a-f]{40})\\)");

  private final Graph graph = GraphFactory.createDefaultGraph();

  private Provenance() {
    graph.getPrefixMapping().setNsPrefixes(PREFIXES);
  }

  /** Describes some commits, and the branches and tags that name them. */
  public static Graph of(CommitGraph history, LogOptions commits) throws IOException {
    JenaSystem.init();
    Provenance records = new Provenance();
    LogWalk.walk(history, commits).map(history::describe).forEach(records::addCommit);
    RefReader refs = new RefReader(history);
    refs.list(Constants.R_HEADS).forEach(records::addBranch);
    refs.list(Constants.R_REMOTES).forEach(records::addBranch);
    for (Refs.Named tag : refs.list(Constants.R_TAGS)) {
      records.addTag(tag, refs.tagger(tag));
    }
    return records.graph;
  }

  private void addCommit(Commit commit) {
    Node activity = activity(commit.id());
    Node version = version(commit.id());
    Node author = agent(commit.author());
    type(activity, "prov:Activity", "rdfgit:Commit");
    add(activity, "rdfgit:id", text(commit.id()));
    add(activity, "rdfs:label", text(commit.subject()));
    add(activity, "rdfs:comment", text(commit.message().strip()));
    add(activity, "prov:startedAtTime", time(commit.author()));
    add(activity, "prov:endedAtTime", time(commit.committer()));
    add(activity, "rdfgit:author", author);
    add(activity, "rdfgit:committer", agent(commit.committer()));
    add(activity, "prov:wasAssociatedWith", author);
    add(activity, "prov:wasAssociatedWith", agent(commit.committer()));
    add(activity, "prov:generated", version);
    add(activity, "rdfgit:added", NodeFactory.createURI("added:" + commit.id()));
    add(activity, "rdfgit:removed", NodeFactory.createURI("removed:" + commit.id()));
    type(version, "prov:Entity", "rdfgit:Version");
    add(version, "prov:wasGeneratedBy", activity);
    add(version, "prov:generatedAtTime", time(commit.committer()));
    add(version, "prov:wasAttributedTo", author);
    for (String parent : commit.parents()) {
      add(activity, "prov:used", version(parent));
      add(activity, "prov:wasInformedBy", activity(parent));
      add(version, "prov:wasRevisionOf", version(parent));
    }
    commit.parents().stream()
        .skip(1)
        .forEach(parent -> add(activity, "rdfgit:merges", activity(parent)));
    Optional<String> source = commit.source().filter(Iris::isAbsolute);
    if (source.isPresent()) {
      add(activity, "prov:used", NodeFactory.createURI(source.get()));
      add(version, "prov:wasDerivedFrom", NodeFactory.createURI(source.get()));
    }
    addOrigin(commit, "rdfgit:reverts", CommitMessages.REVERTS, REVERTS);
    addOrigin(commit, "rdfgit:pickedFrom", CommitMessages.PICKED_FROM, PICKED);
    CommitMessages.trailer(commit.message(), CommitMessages.ABOUT)
        .filter(Iris::isAbsolute)
        .ifPresent(iri -> add(activity, "rdfgit:about", NodeFactory.createURI(iri)));
  }

  private void addOrigin(Commit commit, String property, String trailer, Pattern sentence) {
    Matcher inText = sentence.matcher(commit.message());
    String id =
        CommitMessages.trailer(commit.message(), trailer)
            .orElseGet(() -> inText.find() ? inText.group(1) : "");
    if (ObjectId.isId(id)) {
      add(activity(commit.id()), property, activity(id));
      add(activity(commit.id()), "prov:wasInformedBy", activity(id));
    }
  }

  /** Adds a branch, unless its commit is not described. */
  private void addBranch(Refs.Named branch) {
    addRef("branch", "rdfgit:Branch", branch)
        .ifPresent(node -> add(version(branch.commit()), "prov:specializationOf", node));
  }

  /** Adds a tag, unless its commit is not described. */
  private void addTag(Refs.Named tag, Optional<Signature> tagger) {
    Node node = addRef("tag", "rdfgit:Tag", tag).orElse(null);
    if (node == null) {
      return;
    }
    add(node, "prov:alternateOf", version(tag.commit()));
    if (tag.message() != null) {
      add(node, "rdfs:comment", text(tag.message().strip()));
    }
    if (tagger.isPresent()) {
      add(node, "prov:wasAttributedTo", agent(tagger.get()));
      add(node, "prov:generatedAtTime", time(tagger.get()));
    }
  }

  private Optional<Node> addRef(String kind, String type, Refs.Named ref) {
    if (!graph.contains(version(ref.commit()), Node.ANY, Node.ANY)) {
      return Optional.empty();
    }
    Node node = NodeFactory.createURI("rdfgit:" + kind + '/' + Iris.encodePath(ref.name()));
    type(node, "prov:Entity", type);
    add(node, "rdfs:label", text(ref.name()));
    add(node, "rdfgit:version", version(ref.commit()));
    return Optional.of(node);
  }

  private Node agent(Signature person) {
    Node agent =
        NodeFactory.createURI(
            person.email().isEmpty()
                ? "rdfgit:agent/" + Iris.encodePath(person.name())
                : "mailto:" + Iris.encodePath(person.email()));
    type(agent, "prov:Agent");
    add(agent, "rdfs:label", text(person.name()));
    return agent;
  }

  private static Node activity(String id) {
    return NodeFactory.createURI("rdfgit:commit/" + id);
  }

  public static Node version(String id) {
    return NodeFactory.createURI("version:" + id);
  }

  private static Node text(String text) {
    return NodeFactory.createLiteralString(text);
  }

  private static Node time(Signature person) {
    return NodeFactory.createLiteralDT(
        DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(person.time()), XSDDatatype.XSDdateTime);
  }

  private void type(Node subject, String... types) {
    Stream.of(types).forEach(type -> graph.add(subject, Nodes.decode(Vocabulary.TYPE), name(type)));
  }

  private void add(Node subject, String property, Node object) {
    graph.add(subject, name(property), object);
  }

  private Node name(String shortName) {
    return NodeFactory.createURI(graph.getPrefixMapping().expandPrefix(shortName));
  }
}
