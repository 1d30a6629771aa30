package org.rdfgit.internal.syntax.owl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.DatasetLayout;
import org.rdfgit.MergeOptions;
import org.rdfgit.internal.testing.CommentedFile.Term;
import org.rdfgit.internal.testing.KeptTextContract;
import org.rdfgit.internal.testing.TestRepository;

/** OBO and the syntaxes of OWL keep the text of both sides. */
class KeptOwlTextTest {
  private static final String COMMENT = "http://www.w3.org/2000/01/rdf-schema#comment";

  @Nested
  class Obo extends KeptTextContract {
    @Override
    protected String header() {
      return "format-version: 1.2\nontology: zoo\n";
    }

    @Override
    protected String comment(String words) {
      return "! " + words;
    }

    @Override
    protected String write(Term term) {
      return ("[Term]\nid: ZOO:" + term.name + '\n')
          + each(term.values(false), v -> line(v, "", "synonym: \"" + v.name + "\" EXACT []"))
          + each(term.values(true), v -> line(v, "", "is_a: ZOO:" + v.name));
    }
  }

  @Nested
  class Functional extends KeptTextContract {
    @Test
    void aPickedClassBringsItsHeadingAndItsPrefix(@TempDir Path other) {
      String prefix = "Prefix(y:=<urn:y:>)\n";
      String picked = "# Class: :B (b)\n\n# why\nSubClassOf(:B  y:Z)\n\n";
      String text =
          "Prefix(:=<urn:x:>)\n%sOntology(<urn:o>\n\n# Class: :A (a)\n\nSubClassOf(:A :Z)\n\n%s)\n";
      String theirs = text.formatted(prefix, picked + "# Class: :C (c)\n\nSubClassOf(:C :Z)\n\n");
      MergeOptions about = new MergeOptions().about("<urn:x:B>");
      TestRepository repository =
          TestRepository.init(other, DatasetLayout.FILES)
              .commit(name(), text.formatted("", ""))
              .branches(ours -> {}, side -> side.commit(name(), theirs))
              .completes(merges -> merges.cherryPick(List.of("topic"), about));
      assertThat(repository.read(name())).isEqualTo(text.formatted(prefix, picked));
    }

    @Override
    protected String header() {
      return "Prefix(:=<" + NAMESPACE + ">)\nOntology(<urn:zoo>\n";
    }

    @Override
    protected String footer() {
      return ")\n";
    }

    @Override
    protected String comment(String words) {
      return "# " + words;
    }

    @Override
    protected String write(Term term) {
      String note = "AnnotationAssertion(<" + COMMENT + "> :" + term.name + " \"%s\")";
      return ("Declaration(Class(:" + term.name + "))\n")
          + each(term.values(false), v -> line(v, "", note.formatted(v.name)))
          + each(
              term.values(true),
              v -> line(v, "", "SubClassOf(:" + term.name + " :" + v.name + ')'));
    }
  }

  @Nested
  class Manchester extends KeptTextContract {
    @Override
    protected String header() {
      return "Prefix: z: <" + NAMESPACE + ">\nOntology: <urn:zoo>\n";
    }

    @Override
    protected String comment(String words) {
      return "# " + words;
    }

    @Override
    protected String write(Term term) {
      String text = "Class: z:" + term.name + '\n';
      if (!term.values(false).isEmpty()) {
        text +=
            "    Annotations:\n"
                + list(term.values(false), v -> '<' + COMMENT + "> \"" + v.name + '"', "");
      }
      if (!term.values(true).isEmpty()) {
        text += "    SubClassOf:\n" + list(term.values(true), v -> "z:" + v.name, "");
      }
      return text;
    }
  }

  @Nested
  class OwlXml extends KeptTextContract {
    @Override
    protected String header() {
      return """
          <Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="urn:zoo">
          <Prefix name="z" IRI="%s"/>
          """
          .formatted(NAMESPACE);
    }

    @Override
    protected String footer() {
      return "</Ontology>\n";
    }

    @Override
    protected String comment(String words) {
      return "<!-- " + words + " -->";
    }

    @Override
    protected String write(Term term) {
      String own = "<Class abbreviatedIRI=\"z:" + term.name + "\"/>";
      String note =
          "<AnnotationAssertion><AnnotationProperty IRI=\"%s\"/><AbbreviatedIRI>z:%s</AbbreviatedIRI><Literal>%s</Literal></AnnotationAssertion>";
      String parent = "<SubClassOf>%s<Class abbreviatedIRI=\"z:%s\"/></SubClassOf>";
      return ("<Declaration>" + own + "</Declaration>\n")
          + each(term.values(false), v -> line(v, "", note.formatted(COMMENT, term.name, v.name)))
          + each(term.values(true), v -> line(v, "", parent.formatted(own, v.name)));
    }
  }
}
