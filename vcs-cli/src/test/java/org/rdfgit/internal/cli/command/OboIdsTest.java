package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.cli.Workspace;

/** OBO ids are read wherever a term is, and shown to people but not to programs. */
class OboIdsTest {
  private static final String OBO = "http://purl.obolibrary.org/obo/";
  private static final String DATA =
      """
      @prefix obo: <http://purl.obolibrary.org/obo/> .
      @prefix GO: <http://example.org/go/> .
      obo:PATO_0000001 rdfs:label 'see obo:PATO_0000002' ; obo:RO_0002211 obo:%s .
      obo:GO_1 ex:p GO:1, obo:NCIT_C1234, obo:PATO_1-b, '1'^^obo:UO_1, <<( obo:CL_1 ex:p 1 )>> .
      """;

  @TempDir Path folder;
  private Workspace repository;

  @BeforeEach
  void commit() {
    repository =
        Workspace.init(folder, DatasetLayout.FILES)
            .edit(DATA.formatted("CL_1"))
            .edit(DATA.formatted("CL_2"));
  }

  @Test
  void anIdNamesATermInEveryCommand() {
    assertThat(repository.ok("find", "PATO:0000001", "RO:0002211", "?"))
        .isEqualTo("<%sPATO_0000001> <%<sRO_0002211> <%<sCL_2> .\n".formatted(OBO));
    assertThat(repository.ok("blame", "PATO:0000001")).contains("RO:0002211 CL:2");
    assertThat(repository.ok("log", "--oneline", "--about", "PATO:0000001")).hasLineCount(2);
    assertThat(repository.ok("show"))
        .contains("PATO:0000001 (see obo:PATO_0000002)", "RO:0002211 CL:1 -> CL:2");
    assertThat(repository.ok("show", "--format", "markdown")).contains("`PATO:0000001`");
    repository.ok("revert", "HEAD", "--about", "PATO:0000001");
    repository.holds(DATA.formatted("CL_1"));
    repository.ok(
        "update",
        "-m",
        "Edit",
        "DELETE WHERE { PATO:0000001 RO:0002211 CL:1 } ; INSERT DATA { PATO:0000001 RO:0002211 CL:3. }");
    repository.holds(DATA.formatted("CL_3"));
    assertThat(repository.ok("query", "CONSTRUCT WHERE { ?s RO:0002211 ?o }"))
        .contains("obo:RO_0002211")
        .doesNotContain("RO:");
  }

  @Test
  void whatIsShownCanBeTypedBackAndADeclaredPrefixWins() {
    List<String> shown =
        repository.ok("query", "SELECT ?o { obo:GO_1 ex:p ?o }").lines().skip(2).toList();
    assertThat(shown)
        .containsExactlyInAnyOrder(
            "GO:1", "NCIT:C1234", "obo:PATO_1-b", "\"1\"^^UO:1", "<<( CL:1 ex:p 1 )>>");
    for (String term : shown) {
      assertThat(repository.ok("find", "obo:GO_1", "ex:p", term)).as(term).hasLineCount(1);
    }
    assertThat(repository.ok("query", "SELECT ?s { ?s ?p GO:1 }")).endsWith("\nobo:GO_1\n");
  }

  @Test
  void aMistypedPrefixIsNoId() {
    for (String term : List.of("exx:Thing", "exx:1", "EX:Thing", "EX:T2", "PATO:")) {
      String prefix = term.substring(0, term.indexOf(':'));
      assertThat(repository.refused(2, "find", term, "?", "?"))
          .containsIgnoringCase("prefix")
          .contains(prefix);
      assertThat(repository.refused(2, "query", "ASK { PATO:0000001 ?p " + term + " }"))
          .contains("Unresolved prefixed name: " + term);
    }
  }

  @Test
  void findingsHaveIdsExceptInTheFormatsForPrograms() {
    repository
        .write("checks/q.rq", "SELECT ?s ?o ?l { ?s RO:0002211 ?o ; rdfs:label ?l }")
        .commitWithGit(".rdfgit/config", "[check]\nquery = checks/*.rq\n");
    String message = "?o = %s, ?l = \"see obo:PATO_0000002\"";
    assertThat(repository.run("check").out())
        .contains("PATO:0000001 (see obo:PATO_0000002): " + message.formatted("CL:2"));
    assertThat(repository.run("check", "--format", "junit").out())
        .contains("obo:PATO_0000001: ?o = obo:CL_2")
        .doesNotContain("CL:2");
    assertThat(repository.run("check", "--format", "json").out()).contains("?o = obo:CL_2");
  }
}
