package org.rdfgit.internal.ops.worktree;

import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rdfgit.Syntax;
import org.rdfgit.internal.term.Vocabulary;
import org.rdfhdt.hdt.hdt.HDT;

/**
 * Writes one ontology in every syntax. The seed decides its statements and how each name is spelt,
 * so the text under other names is what a rename has to give.
 */
final class RandomZoo {
  static final int TERMS = 6;

  /** Stays in every text, in a literal and in a comment. */
  static final String WORDS = "see zoo:T0 or http://example.org/zoo#T1";

  private static final String OWL = Vocabulary.OWL_NS;
  private static final String RDFS = Vocabulary.RDFS_NS;

  private final Random random;
  private final String namespace;
  private final String base;
  private final Map<Integer, String> renamed;

  /** Takes a namespace that ends in a hash, and the local names that are not the usual ones. */
  RandomZoo(long seed, String namespace, Map<Integer, String> renamed) {
    random = new Random(seed);
    this.namespace = namespace;
    this.renamed = renamed;
    base = namespace.substring(0, namespace.length() - 1);
  }

  /** The classes have the numbers below {@link #TERMS}, and the property has that one. */
  private String local(int term) {
    return renamed.getOrDefault(term, "T" + term);
  }

  /**
   * Returns a term in one of some forms, which have %1$s for its local name and %2$s for its IRI.
   */
  private String spell(int term, String... forms) {
    return forms[random.nextInt(forms.length)].formatted(local(term), namespace + local(term));
  }

  private String other(int term, String... forms) {
    return spell((term + 1 + random.nextInt(TERMS - 1)) % TERMS, forms);
  }

  private String each(IntFunction<String> block) {
    return IntStream.range(0, TERMS).mapToObj(block).collect(Collectors.joining());
  }

  String text(Syntax syntax) {
    String text =
        switch (syntax) {
          case TURTLE -> turtle("", "");
          case TRIG -> turtle("zoo:" + local(1) + " {\n", "}\n");
          case NTRIPLES -> lines("");
          case NQUADS -> lines("<" + namespace + local(1) + "> ");
          case RDFXML -> rdfXml();
          case JSONLD -> jsonLd();
          case OBO -> obo();
          case FUNCTIONAL -> functional();
          case MANCHESTER -> manchester();
          case OWLXML -> owlXml();
          case HDT -> throw new IllegalArgumentException("HDT is no text");
        };
    text = random.nextBoolean() ? text : text.stripTrailing();
    return (random.nextInt(3) == 0 ? "\uFEFF" : "")
        + (random.nextBoolean() ? text : text.replace("\n", "\r\n"));
  }

  private String turtle(String open, String close) {
    String[] forms = {"zoo:%1$s", ":%1$s", "<#%1$s>", "<%2$s>"};
    return "@base <%s> .\n@prefix : <#> .\nPREFIX zoo: <%s>\n# %s\n"
            .formatted(base, namespace, WORDS)
        + open
        + each(
            i ->
                spell(i, "###  %2$s\n")
                    + "%s a <%sClass>;\n  %s [ %s %s], '''it's %s'''@en, \"1\"^^%s, (%s), %s.\n"
                        .formatted(
                            spell(i, forms),
                            OWL,
                            spell(TERMS, forms),
                            spell(TERMS, forms),
                            other(i, forms),
                            WORDS,
                            other(i, forms),
                            other(i, forms),
                            other(i, forms)))
        + close;
  }

  private String lines(String graph) {
    return each(
        i ->
            "%s  %s %s %s. # %s\n"
                .formatted(
                    spell(i, "<%2$s>"),
                    spell(TERMS, "<%2$s>"),
                    other(i, "<%2$s>", "\"<http://example.org/zoo#T0>\"^^<%2$s>"),
                    graph,
                    WORDS));
  }

  private String rdfXml() {
    String[] forms = {"\"&zoo;%1$s\"", "'#%1$s'", "\"%2$s\""};
    return """
        <?xml version="1.0"?>
        <!DOCTYPE rdf:RDF [
          <!ENTITY zoo "%2$s" >
        ]>
        <rdf:RDF xmlns="%2$s" xml:base="%1$s"
            xmlns:zoo="&zoo;" xmlns:rdf="%3$s">
          <!-- %4$s -->
        """
            .formatted(base, namespace, Vocabulary.RDF_NS, WORDS)
        + each(
            i ->
                spell(i, "  <!-- %2$s -->\n")
                    + """
                      <%1$s %2$s %3$s="a > b">
                        <%4$s rdf:resource = %5$s/>
                        <%4$s rdf:datatype=%6$s><![CDATA[<zoo:T0>]]>%7$s</%4$s >
                      </%1$s>
                    """
                        .formatted(
                            other(i, "zoo:%1$s", "%1$s"),
                            spell(
                                i,
                                "rdf:ID=\"%1$s\"",
                                "rdf:about=\"&zoo;%1$s\"",
                                "rdf:about=\"#%1$s\""),
                            spell(TERMS, "zoo:%1$s"),
                            spell(TERMS, "zoo:%1$s", "%1$s"),
                            other(i, forms),
                            other(i, forms),
                            WORDS))
        + "</rdf:RDF>\n";
  }

  private String jsonLd() {
    String[] ids = {"zoo:%1$s", "#%1$s", "%2$s"};
    String[] words = {"zoo:%1$s", "%1$s", "%2$s"};
    return """
        {"@context": {
           "link": {"@id": "%s", "@type": "@id"}, "text": "zoo:%s",
           "zoo" : "%s", "@vocab": "%3$s", "@base": "%s", "id": "@id"},
         "@graph": [
        """
            .formatted(spell(TERMS, words), local(TERMS), namespace, base)
        + each(
            i ->
                """
                  {"id": "%s", "@type": ["%s"], "link": ["%s"], "text": "zoo:T0",
                   "%s": [{"@id":"%s"}, {"@value": "%s", "@type": "%s"}, 1, true]}%s
                """
                    .formatted(
                        spell(i, ids),
                        other(i, words),
                        other(i, ids),
                        spell(TERMS, words),
                        other(i, ids),
                        WORDS,
                        other(i, words),
                        i + 1 < TERMS ? "," : ""))
        + "]}\n";
  }

  private String obo() {
    String[] forms = {"ZOO:%1$s", "ZOO:%1$s", "%2$s"};
    String property = spell(TERMS, "ZOO:%1$s");
    return "format-version: 1.2\nidspace: ZOO %s\nontology: zoo\n! %s\n".formatted(namespace, WORDS)
        + each(
            i ->
                """

                [Term]
                id: %s
                def: "%s" [ZOO:T0]
                is_a: %s {source="ZOO:T1"} ! ZOO:T2
                relationship: %s %s {gci_filler="%s", gci_relation="%4$s"}
                property_value: IAO:0000116 %s
                property_value: IAO:0000116 "ZOO:T3" xsd:string
                """
                    .formatted(
                        spell(i, "ZOO:%1$s"),
                        WORDS,
                        other(i, forms),
                        property,
                        other(i, forms),
                        other(i, forms),
                        other(i, forms)))
        + "\n[Typedef]\nid: %s\ndomain: %s\n".formatted(property, spell(0, forms));
  }

  private String functional() {
    String[] forms = {"zoo:%1$s", ":%1$s", "<%2$s>"};
    return "Prefix(:=<%1$s>)\nPrefix(zoo:=<%1$s>)\nOntology(<urn:zoo>\n# %2$s\n"
            .formatted(namespace, WORDS)
        + each(
            i ->
                spell(
                        i,
                        "# Class: zoo:%1$s (T0)\n",
                        "# Class: :%1$s (:%1$s)\n",
                        "# Class: <%2$s> (<%2$s>)\n")
                    + "SubClassOf(Annotation(rdfs:comment \"%s\"@en) %s ObjectSomeValuesFrom(%s %s))\n"
                        .formatted(WORDS, spell(i, forms), spell(TERMS, forms), other(i, forms)))
        + ")\n";
  }

  private String manchester() {
    String[] forms = {"zoo:%1$s", "%1$s", "<%2$s>"};
    return "Prefix: : <%1$s>\nPrefix: zoo: <%1$s>\nOntology: <urn:zoo>\n# %2$s\n"
            .formatted(namespace, WORDS)
        + "ObjectProperty: %s\n  Characteristics: Transitive\n".formatted(spell(TERMS, forms))
        + each(
            i ->
                "Class: %s\n  Annotations: rdfs:comment \"%s\"@en\n  SubClassOf: %s some (not %s), %s\n"
                    .formatted(
                        spell(i, forms),
                        WORDS,
                        spell(TERMS, forms),
                        other(i, forms),
                        other(i, forms)));
  }

  private String owlXml() {
    String[] forms = {"abbreviatedIRI=\"zoo:%1$s\"", "IRI=\"#%1$s\"", "IRI=\"%2$s\""};
    String[] subjects = {
      "<IRI>#%1$s</IRI>", "<AbbreviatedIRI>zoo:%1$s</AbbreviatedIRI>", "<IRI>%2$s</IRI>"
    };
    return """
        <Ontology xmlns="%s" xml:base="%s" ontologyIRI="urn:zoo">
          <Prefix name="zoo" IRI="%s"/>
          <Declaration><ObjectProperty %s/></Declaration>
          <Declaration><Class IRI="#%s"/></Declaration>
        """
            .formatted(OWL, base, namespace, spell(TERMS, forms), local(0))
        + each(
            i ->
                """
                  <SubClassOf><Class %s/><Class %s/></SubClassOf>
                  <AnnotationAssertion>
                    <AnnotationProperty IRI="%scomment"/>%s<Literal>%s</Literal>
                  </AnnotationAssertion>
                """
                    .formatted(spell(i, forms), other(i, forms), RDFS, spell(i, subjects), WORDS))
        + "</Ontology>\n";
  }
}
