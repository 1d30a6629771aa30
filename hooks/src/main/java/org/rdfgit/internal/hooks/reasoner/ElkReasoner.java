package org.rdfgit.internal.hooks.reasoner;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rdfgit.InferredDiff;
import org.rdfgit.internal.check.Reasoner;
import org.rdfgit.internal.diff.Labels;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.term.Nodes;

/** Compares what ELK infers from two datasets. */
public final class ElkReasoner implements Reasoner {
  private record Side(Ontology ontology, Hierarchy hierarchy) {
    InferredDiff.Side only(Side other, Deadline deadline) {
      Set<String> shared = new HashSet<>(other.hierarchy.unsatisfiableClasses());
      return new InferredDiff.Side(
          hierarchy.consistent(),
          new HierarchyDiff(ontology, hierarchy, other.hierarchy, deadline).relations(),
          hierarchy.unsatisfiableClasses().stream()
              .filter(name -> !shared.contains(name))
              .map(Nodes::decode)
              .toList(),
          ontology.ignoredCount());
    }
  }

  @Override
  public InferredDiff compare(Input before, Input after) {
    ReasonerSettings settings = settingsOf(after);
    settings.requireCatalogsIn(after.dataset().source().tree());
    Deadline deadline = new Deadline(settings.timeLimit());
    Side now = classify(after, "the newer tree", settings.catalogs(), deadline);
    List<String> catalogs =
        Stream.concat(settingsOf(before).catalogs().stream(), settings.catalogs().stream())
            .toList();
    Side old = classify(before, "the older tree", catalogs, deadline);
    InferredDiff.Side removed = old.only(now, deadline);
    InferredDiff.Side added = now.only(old, deadline);

    Labels own =
        new Labels(after.dictionary(), List.of(after.dataset().quads(), before.dataset().quads()));
    Map<Node, String> labels = new HashMap<>();
    for (Node node : Stream.of(removed, added).flatMap(ElkReasoner::classes).distinct().toList()) {
      String term = Nodes.encode(node);
      own.of(term)
          .or(() -> now.ontology().importedLabel(term))
          .or(() -> old.ontology().importedLabel(term))
          .ifPresent(label -> labels.put(node, label));
    }
    return new InferredDiff(removed, added, labels);
  }

  private static ReasonerSettings settingsOf(Input input) {
    return ReasonerSettings.of(
        input
            .dataset()
            .source()
            .tree()
            .get(Settings.PATH)
            .flatMap(blob -> SettingsFile.parseIfValid(blob.bytes()))
            .orElseGet(SettingsFile::defaults));
  }

  private static Side classify(Input input, String tree, List<String> catalogs, Deadline deadline) {
    Ontology ontology = new Ontology(input, catalogs, deadline);
    ontology.imports().requireAll(tree);
    return new Side(
        ontology, new Elk(deadline).classify(ontology.axioms(), ontology.declaredClasses()));
  }

  private static Stream<Node> classes(InferredDiff.Side side) {
    return Stream.concat(
        side.unsatisfiable().stream(),
        side.relations().stream()
            .flatMap(
                relation ->
                    Stream.concat(
                        Stream.of(relation.subClass(), relation.superClass()),
                        relation.inheritedBy().stream())));
  }
}
