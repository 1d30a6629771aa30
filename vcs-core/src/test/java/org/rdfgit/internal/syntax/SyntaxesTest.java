package org.rdfgit.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.RdfGitException;
import org.rdfgit.Syntax;

/** How the registry chooses a syntax, and what it costs to ask. */
class SyntaxesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a.owl    | @prefix : <urn:> .        | TURTLE
      a.owl    | <urn:a> <urn:b> <urn:c> . | TURTLE
      a.owl    | <rdf:RDF>                 | RDFXML
      a.owl    | anything                  | RDFXML
      a.ttl    | <?xml version="1.0"?>     | RDFXML
      a.nt     | @prefix : <urn:> .        | NTRIPLES
      a.ttl    | $HDT                      | TURTLE
      a.jsonld | <urn:a> <urn:b> <urn:c> . | JSONLD
      a        | PREFIX : <urn:>           | TRIG
      a        | _:a <urn:b> <urn:c> .     | NQUADS
      a        | <rdf:RDF>                 | RDFXML
      a        | {"@id": "urn:a"}          | JSONLD
      a        | $HDT                      | HDT
      """)
  void nameAndContentDecide(String name, String start, Syntax expected) {
    assertThat(Syntaxes.detect(FileHead.of(name, start)).info().syntax()).isEqualTo(expected);
  }

  @Test
  void whatNoSyntaxClaimsIsRefusedWithTheExtensionsThatAreRead() {
    assertThatThrownBy(() -> Syntaxes.detect(FileHead.of("a", "anything")))
        .isInstanceOfSatisfying(
            RdfGitException.class,
            e ->
                assertThat(e.hints().get(0))
                    .contains(".ttl, .trig, .nt, .nq, .rdf, .owl, .jsonld"));
  }

  @Test
  void askingForAnExtensionLoadsNoParserLibrary() throws Exception {
    List<String> loaded = new ArrayList<>();
    ClassLoader own = getClass().getClassLoader();
    URL[] classes = {Syntaxes.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader fresh =
        new URLClassLoader(classes, ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            loaded.add(name);
            return name.startsWith("org.rdfgit.") ? super.findClass(name) : own.loadClass(name);
          }
        }) {
      Method isDump = fresh.loadClass(FileNames.class.getName()).getMethod("isDump", String.class);
      assertThat(isDump.invoke(null, "a.jsonld")).isEqualTo(true);
    }
    assertThat(loaded)
        .allMatch(name -> name.matches("org\\.(rdfgit|apache\\.commons\\.(io|compress))\\..*"));
  }
}
