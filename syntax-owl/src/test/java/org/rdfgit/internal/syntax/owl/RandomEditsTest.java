package org.rdfgit.internal.syntax.owl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.Syntax;
import org.rdfgit.internal.syntax.SourceText;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.SetOntologyID;

/**
 * Random edits through SPARQL Update, with the OWL API as the model: it makes the file, gives the
 * statements of each next version, and reads the edited file back. {@code -Dfuzz=N} runs N times as
 * many.
 */
@Tag(Tags.SLOW)
class RandomEditsTest {
  private static final int EDITS = 6;

  /** In OBO, a term has one of each. */
  private static final Pattern ONCE = Pattern.compile("#label|#comment|IAO_0000115");

  @TempDir Path folder;

  static Stream<Arguments> runs() {
    return OwlFiles.SYNTAXES.stream()
        .flatMap(
            syntax ->
                IntStream.range(0, 2 * Integer.getInteger("fuzz", 1))
                    .mapToObj(seed -> Arguments.of(syntax, seed)));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void theOwlApiReadsBackTheExpectedAxioms(Syntax syntax, int seed) {
    Random random = new Random(seed);
    RandomAxioms axioms = new RandomAxioms(random, syntax == Syntax.OBO);
    OWLOntology model = OwlApi.empty();
    model
        .getOWLOntologyManager()
        .applyChange(
            new SetOntologyID(model, IRI.create("http://purl.obolibrary.org/obo/zoo.owl")));
    edit(model, axioms, 25, 0, random, syntax);
    // The OWL API cannot read these where it saves them in a frame.
    model.getOWLOntologyManager().removeAxioms(model, model.getAxioms(AxiomType.DISJOINT_UNION));
    String first = OwlApi.write(model, syntax);
    TestRepository repository =
        OwlFiles.repository(folder, seed % 2 == 0 ? first : "\uFEFF" + first);
    for (int i = 0; i < EDITS; i++) {
      OWLOntology next =
          edit(
              OwlApi.read(text(repository), syntax),
              axioms,
              1 + random.nextInt(5),
              random.nextInt(5),
              random,
              syntax);
      // Saving adds what the syntax implies, and takes away what it no longer does.
      OWLOntology expected =
          syntax == Syntax.OBO ? OwlApi.read(OwlApi.write(next, syntax), syntax) : next;
      String statements = String.join("\n", OwlApi.withoutListTypes(OwlApi.statements(expected)));
      String before = text(repository);
      try {
        repository.update("CLEAR DEFAULT; INSERT DATA { " + statements + " }");
        OwlFiles.assertSameElements(
            explicit(OwlApi.read(text(repository), syntax), syntax), explicit(expected, syntax));

      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError(
            e.getMessage()
                + "\nin the edit "
                + OwlFiles.changedLines(before, text(repository))
                + "\nof\n"
                + before,
            e);
      }
    }
  }

  private static String text(TestRepository repository) {
    return SourceText.withoutBom(repository.read("a.owl"));
  }

  /** Leaves out the declarations that Manchester syntax and OBO add to what is asked for. */
  private static Set<String> explicit(OWLOntology ontology, Syntax syntax) {
    boolean declares = syntax == Syntax.MANCHESTER || syntax == Syntax.OBO;
    return OwlApi.parts(ontology).stream()
        .filter(part -> !declares || !part.startsWith("Declaration("))
        .collect(Collectors.toSet());
  }

  private static OWLOntology edit(
      OWLOntology ontology,
      RandomAxioms axioms,
      int additions,
      int removals,
      Random random,
      Syntax syntax) {
    OWLOntologyManager manager = ontology.getOWLOntologyManager();
    List<OWLAxiom> old = new ArrayList<>(new TreeSet<>(ontology.getAxioms()));
    old.removeIf(
        axiom ->
            axiom.isOfType(AxiomType.DECLARATION)
                || (axiom instanceof OWLAnnotationAssertionAxiom assertion
                    && !assertion.getSubject().toString().matches(".*(ZOO|REL)_.*")));
    Collections.shuffle(old, random);
    manager.removeAxioms(ontology, Set.copyOf(old.subList(0, Math.min(removals, old.size()))));
    for (int i = 0; i < additions; i++) {
      OWLAxiom axiom = axioms.next();
      if (ontology.getAxioms().stream()
          .noneMatch(other -> slot(other, syntax).equals(slot(axiom, syntax)))) {
        manager.addAxiom(ontology, axiom);
        // Editors declare what they use.
        Stream.concat(axiom.getSignature().stream(), subject(axiom, manager.getOWLDataFactory()))
            .filter(
                entity ->
                    !entity.isBuiltIn()
                        && !(syntax == Syntax.OBO && entity.isOWLAnnotationProperty()))
            .forEach(
                entity ->
                    manager.addAxiom(
                        ontology, manager.getOWLDataFactory().getOWLDeclarationAxiom(entity)));
      }
    }
    return ontology;
  }

  private static Stream<OWLEntity> subject(OWLAxiom axiom, OWLDataFactory factory) {
    return Subjects.iriOf(axiom).stream()
        .filter(iri -> axiom instanceof OWLAnnotationAssertionAxiom)
        .map(
            iri ->
                iri.toString().contains("ZOO")
                    ? factory.getOWLClass(iri)
                    : factory.getOWLObjectProperty(iri));
  }

  /**
   * Returns what an axiom cannot share with another. RDF cannot tell an axiom from its annotated
   * twin.
   */
  private static String slot(OWLAxiom axiom, Syntax syntax) {
    String property =
        axiom instanceof OWLAnnotationAssertionAxiom assertion
            ? assertion.getProperty().getIRI().toString()
            : "";
    boolean isOnce =
        syntax == Syntax.OBO
            && (ONCE.matcher(property).find()
                || axiom.isOfType(AxiomType.EQUIVALENT_CLASSES, AxiomType.OBJECT_PROPERTY_DOMAIN));
    return isOnce
        ? axiom.getAxiomType() + property + Subjects.of(axiom)
        : axiom.getAxiomWithoutAnnotations().toString().replace("^^xsd:string", "");
  }
}
