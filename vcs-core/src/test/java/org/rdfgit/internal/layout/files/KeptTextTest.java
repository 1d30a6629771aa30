package org.rdfgit.internal.layout.files;

import java.util.List;
import org.junit.jupiter.api.Nested;
import org.rdfgit.internal.testing.CommentedFile.Term;
import org.rdfgit.internal.testing.CommentedFile.Value;
import org.rdfgit.internal.testing.KeptTextContract;

/** The RDF syntaxes keep the text of both sides. */
class KeptTextTest {
  private static final String RDFS = "http://www.w3.org/2000/01/rdf-schema#";

  @Nested
  class Turtle extends KeptTextContract {
    @Override
    protected String name() {
      return "zoo.ttl";
    }

    @Override
    protected String header() {
      return "@prefix : <" + NAMESPACE + "> .\n@prefix rdfs: <" + RDFS + "> .\n";
    }

    @Override
    protected String comment(String words) {
      return "# " + words;
    }

    static String object(Value value) {
      return value.isParent ? ':' + value.name : '\'' + value.name + '\'';
    }

    static String predicate(boolean isParent) {
      return isParent ? "rdfs:subClassOf" : "rdfs:comment";
    }

    @Override
    protected String write(Term term) {
      List<Value> all = term.values();
      return (':' + term.name + " a rdfs:Class" + (all.isEmpty() ? " .\n" : " ;\n"))
          + each(
              all,
              v ->
                  line(
                      v,
                      "  ",
                      predicate(v.isParent)
                          + ' '
                          + object(v)
                          + (v.equals(all.get(all.size() - 1)) ? " ." : " ;")));
    }
  }

  @Nested
  class TrigWithListsOfObjects extends Turtle {
    @Override
    protected String name() {
      return "zoo.trig";
    }

    @Override
    protected String header() {
      return super.header() + ":g {\n";
    }

    @Override
    protected String footer() {
      return "}\n";
    }

    @Override
    protected String write(Term term) {
      StringBuilder text = new StringBuilder(':' + term.name + "\n    a rdfs:Class ;\n");
      for (boolean parents : List.of(true, false)) {
        if (!term.values(parents).isEmpty()) {
          text.append("    ").append(predicate(parents)).append('\n');
          text.append(list(term.values(parents), Turtle::object, "")).append("        ;\n");
        }
      }
      return text + "    .\n";
    }
  }

  @Nested
  class Lines extends Turtle {
    @Override
    protected String name() {
      return "zoo.nt";
    }

    @Override
    protected String header() {
      return "# A zoo\n";
    }

    @Override
    protected String write(Term term) {
      String start = '<' + NAMESPACE + term.name + "> <urn:";
      return (start + "a> <urn:Class> .\n")
          + each(
              term.values(),
              v ->
                  line(
                      v,
                      "",
                      start
                          + (v.isParent
                              ? "b> <urn:" + v.name + "> ."
                              : "c> \"" + v.name + "\" .")));
    }
  }

  @Nested
  class RdfXml extends KeptTextContract {
    @Override
    protected String header() {
      return """
          <!DOCTYPE rdf:RDF [ <!ENTITY zoo "%s"> ]>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="%s">
          """
          .formatted(NAMESPACE, RDFS);
    }

    @Override
    protected String footer() {
      return "</rdf:RDF>\n";
    }

    @Override
    protected String comment(String words) {
      return "<!-- " + words + " -->";
    }

    @Override
    protected String write(Term term) {
      return ("<Class rdf:about='&zoo;" + term.name + "'>\n")
          + each(
              term.values(true),
              v -> line(v, "  ", "<subClassOf rdf:resource='&zoo;" + v.name + "'/>"))
          + each(term.values(false), v -> line(v, "  ", "<comment>" + v.name + "</comment>"))
          + "</Class>\n";
    }
  }
}
