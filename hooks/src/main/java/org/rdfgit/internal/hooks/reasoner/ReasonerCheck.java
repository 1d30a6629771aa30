package org.rdfgit.internal.hooks.reasoner;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.CheckReport;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.archive.NodeCodec;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.check.CommitSearch;
import org.rdfgit.internal.check.Reasoner;
import org.rdfgit.internal.diff.LabelText;
import org.rdfgit.internal.diff.Labels;
import org.rdfgit.internal.hooks.rule.ContentCheck;
import org.rdfgit.internal.hooks.rule.Violation;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.term.Nodes;

/** The ontology is consistent, nothing in it is unsatisfiable, and no classes fall together. */
public final class ReasonerCheck implements ContentCheck {
  private final CheckTarget target;
  private final ReasonerSettings settings;

  public ReasonerCheck(CheckTarget target, SettingsFile file) {
    this.target = target;
    settings = ReasonerSettings.of(file);
    settings.requireCatalogsIn(target.dataset().source().tree());
  }

  @Override
  public Result run(Dataset dataset) {
    Deadline deadline = new Deadline(settings.timeLimit());
    Dictionary dictionary = target.archive().dictionary();
    Reasoner.Input input =
        new Reasoner.Input(dataset, dictionary, Lazy.of(() -> target.places(dataset)));
    Ontology ontology = new Ontology(input, settings.catalogs(), deadline);
    // An earlier dataset only excuses findings, and without an import it excuses fewer.
    boolean underTest = dataset.equals(target.dataset());
    if (underTest) {
      ontology.imports().requireAll("the tree");
    }
    Elk elk = new Elk(deadline);
    Hierarchy hierarchy = elk.classify(ontology.axioms(), ontology.declaredClasses());

    Labels labels = new Labels(dictionary, List.of(dataset.quads()));
    LabelText names =
        new LabelText(
            target.dataset().metadata().prefixes().withCommon(),
            node -> labels.of(Nodes.encode(node)));
    Findings findings =
        new Findings(ontology, elk, names, underTest ? since() : statement -> Instant.MIN);
    List<Violation> violations = new ArrayList<>();
    if (!hierarchy.consistent()) {
      deadline.startOn("explaining why the ontology is inconsistent");
      violations.add(findings.inconsistent());
    }
    deadline.startOn(
        "explaining " + count(hierarchy.unsatisfiable().size(), "unsatisfiable term", "s"));
    violations.addAll(findings.unsatisfiable(hierarchy.unsatisfiable()));
    deadline.startOn("explaining why classes are equivalent");
    violations.addAll(findings.equivalent(hierarchy.equivalents(), settings.equivalents()));
    return new Result(violations, List.of(coverage(ontology, hierarchy, violations)));
  }

  /** Returns when each statement was committed: last of all if it is not, and first if unknown. */
  private Function<Triple, Instant> since() {
    CommitSearch commits = target.commits();
    NodeCodec codec = new NodeCodec(target.archive().dictionary());
    Map<Triple, Instant> known = new HashMap<>();
    Function<Triple, Instant> search =
        statement -> {
          IdPattern pattern = codec.pattern(Quad.create(Node.ANY, statement));
          return commits.isUncommitted(pattern)
              ? Instant.MAX
              : commits
                  .lastChange(pattern)
                  .map(commit -> commit.committer().time().toInstant())
                  .orElse(Instant.MIN);
        };
    return statement -> known.computeIfAbsent(statement, search);
  }

  private static CheckReport.Coverage coverage(
      Ontology ontology, Hierarchy hierarchy, List<Violation> violations) {
    long axioms = ontology.axioms().size();
    long imports = ontology.imports().files().size();
    long ignored = ontology.ignoredCount();
    long partial = ontology.axioms().stream().filter(axiom -> !axiom.isFullyUsed()).count();
    long unexplained = violations.stream().filter(found -> found.causes().isEmpty()).count();
    List<String> parts = new ArrayList<>();
    parts.add(
        (hierarchy.consistent()
                ? "ELK classified " + count(hierarchy.size(), "class", "es") + " from "
                : "ELK classified nothing, since it found a contradiction in ")
            + count(axioms, "axiom", "s")
            + (imports == 0 ? "" : ", with " + count(imports, "imported file", "s")));
    if (ignored > 0) {
      parts.add(
          ignored
              + (ignored == 1 ? " axiom is" : " axioms are")
              + " outside OWL 2 EL as ELK handles it and "
              + (ignored == 1 ? "was" : "were")
              + ontology.ignored().entrySet().stream()
                  .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                  .map(construct -> construct.getKey() + ": " + construct.getValue())
                  .collect(Collectors.joining(", ", " ignored (", ")")));
    }
    if (partial > 0) {
      parts.add("it used " + count(partial, "axiom", "s") + " only in part");
    }
    if (unexplained > 0) {
      parts.add("it left " + count(unexplained, "finding", "s") + " unexplained");
    }
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("classes", hierarchy.size());
    counts.put("axioms", axioms);
    counts.put("imports", imports);
    counts.put("ignored", ignored);
    counts.put("partial", partial);
    return new CheckReport.Coverage("reasoner", String.join("; ", parts), counts);
  }

  private static String count(long number, String noun, String plural) {
    return number + " " + noun + (number == 1 ? "" : plural);
  }
}
