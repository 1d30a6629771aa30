package org.rdfgit.internal.naming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.ErrorCode;
import org.rdfgit.LogOptions;
import org.rdfgit.QueryOptions;
import org.rdfgit.internal.testing.TestRepository;

/** A prefix that two files bind differently is settled by the data, and never in silence. */
class PrefixChoiceTest {
  private static final String ZOO =
      "@prefix z: <urn:new:> . @prefix idle: <urn:busy:> . z:Bird a z:Species ; z:legs 2 ; idle:p 1 .\n";

  @TempDir Path folder;
  private TestRepository repository;

  @BeforeEach
  void commit() {
    repository =
        TestRepository.init(folder, FILES)
            .write(
                "attic.ttl",
                "@prefix z: <urn:old:> . @prefix idle: <urn:idle:> . z:Dodo z:legs 1 .\n")
            .write("zoo.ttl", ZOO)
            .commitPaths("Add", "");
  }

  @Test
  void aQueryTakesTheBindingThatHasMostOfItsNames() {
    assertThat(repository.select("HEAD", "SELECT ?s { ?s a z:Species ; z:legs [] }"))
        .containsExactly("<urn:new:Bird>");
    assertThat(repository.warnings())
        .containsExactly(
            "the files bind 'z:' differently; taking <urn:new:> (zoo.ttl), and not <urn:old:> (attic.ttl). For another, write the full IRI or declare the prefix");
    assertThat(repository.select("HEAD", "SELECT ?s { { SELECT ?s { ?s z:legs [] } } }"))
        .containsExactly("<urn:old:Dodo>");
    assertThat(repository.warnings()).singleElement().asString().contains("taking <urn:old:>");
    assertThat(repository.select("HEAD", "SELECT (idle:x AS ?x) {}"))
        .containsExactly("<urn:busy:x>");
  }

  @Test
  void aPrefixThatIsDeclaredOrNotUsedNeedsNoWord() {
    assertThat(repository.select("HEAD", "PREFIX z: <urn:old:> SELECT ?s { ?s a z:Species }"))
        .isEmpty();
    assertThat(repository.warnings()).isEmpty();
    assertThat(repository.ask("ASK { ?s ?p 'z:Bird' } # z:Bird")).isFalse();
    assertThat(repository.warnings()).isEmpty();
  }

  @Test
  void termsAndHistoryFindANameThatIsGone() {
    repository.commit("zoo.ttl", ZOO.replace("Bird", "Cat"));
    assertThat(repository.<String>call(git -> git.at("HEAD").term("z:Cat").getURI()))
        .isEqualTo("urn:new:Cat");
    assertThat(repository.<String>call(git -> git.at("HEAD").resource("z:Dodo").getURI()))
        .isEqualTo("urn:old:Dodo");
    assertThat(repository.<Long>call(git -> git.log(new LogOptions().about("z:Bird")).count()))
        .isEqualTo(2);
    assertThat(repository.warnings()).singleElement().asString().contains("taking <urn:new:>");
    assertThat(
            repository.select(
                "HEAD",
                "SELECT ?n { GRAPH ?v { z:Bird ?p ?n FILTER(?n = 2) } }",
                new QueryOptions().history(true)))
        .hasSize(1);
    assertThat(repository.verify()).isEqualTo(2);
  }

  @Test
  void anUpdateIsRefusedUnlessTheDataLeavesNoDoubt() {
    for (String update :
        List.of(
            "INSERT DATA { z:Newt z:legs 4 }",
            "INSERT DATA { z:Newt z:fins 0 }",
            "INSERT DATA { z:Dodo a z:Species ; z:eats z:Bird }")) {
      repository
          .refuses(ErrorCode.BAD_INPUT, it -> it.update(update))
          .hasMessageContainingAll("<urn:old:> (attic.ttl)", "<urn:new:> (zoo.ttl)");
    }
    repository.update("INSERT DATA { z:Bird z:legs 3 ; idle:q 4 }");
    assertThat(repository.warnings()).hasSize(2);
    repository.update("PREFIX z: <urn:old:> INSERT DATA { z:Dodo a z:Species }");
    assertThat(repository.warnings()).isEmpty();
    assertThat(
            repository.ask(
                "ASK { <urn:new:Bird> <urn:new:legs> 3 ; <urn:busy:q> 4 . <urn:old:Dodo> a <urn:old:Species> }"))
        .isTrue();
  }
}
