package org.rdfgit.example;

import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.jena.sparql.exec.QueryExec;
import org.rdfgit.Diff;
import org.rdfgit.Import;
import org.rdfgit.InitOptions;
import org.rdfgit.Listener;
import org.rdfgit.RdfGit;
import org.rdfgit.Signature;

/** Brings two releases into a new repository, compares them, and queries the first. */
public final class TeaHistory {
  private TeaHistory() {}

  /** Takes a folder for the repository, and the folder of the releases. */
  public static void main(String[] args) {
    Path releases = Path.of(args[1]);
    try (RdfGit repository = RdfGit.init(Path.of(args[0]), new InitOptions(), Listener.SILENT)) {
      Signature publisher =
          new Signature("Publisher", "data@example.org", OffsetDateTime.now(ZoneOffset.UTC));
      repository.signAs(publisher, publisher);
      repository.importAll(
          List.of(
              new Import(releases.resolve("1.0.ttl")).tag("v1.0"),
              new Import(releases.resolve("1.1.ttl")).tag("v1.1")));

      Diff diff = repository.diff("v1.0", "v1.1");
      diff.resources()
          .forEach(
              change ->
                  System.out.println(
                      change.kind() + " " + diff.label(change.resource()).orElse("?")));

      try (QueryExec query =
          repository.at("v1.0").query("SELECT ?seconds { :T2 :steepSeconds ?seconds }")) {
        query
            .select()
            .forEachRemaining(
                row -> System.out.println(row.get("seconds").getLiteralLexicalForm()));
      }
    }
  }
}
