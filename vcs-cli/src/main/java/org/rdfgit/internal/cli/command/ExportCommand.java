package org.rdfgit.internal.cli.command;

import java.io.OutputStream;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Syntax;
import org.rdfgit.Version;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rdfgit export}. */
@Command(
    name = "export",
    description = "Write the dataset at a commit, sorted.",
    footer = {"%nExample:", "  rdfgit export --at v1.0 -o release.ttl"})
public final class ExportCommand implements Subcommand {
  enum Format {
    NQ(Syntax.NQUADS),
    NT(Syntax.NTRIPLES),
    TTL(Syntax.TURTLE),
    TRIG(Syntax.TRIG),
    RDFXML(Syntax.RDFXML),
    JSONLD(Syntax.JSONLD),
    HDT(Syntax.HDT),
    OBO(Syntax.OBO),
    OFN(Syntax.FUNCTIONAL),
    OMN(Syntax.MANCHESTER),
    OWX(Syntax.OWLXML);

    private final Syntax syntax;

    Format(Syntax syntax) {
      this.syntax = syntax;
    }
  }

  @Mixin private VersionOptions at = new VersionOptions();
  @Mixin private GraphOption in = new GraphOption();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "nq, nt, ttl, trig, rdfxml, jsonld, hdt, obo, ofn, omn or owx; by default that of FILE, or nq.")
  private @Nullable Format format;

  @Option(names = "--canonical", description = "Write the canonical N-Quads of RDFC-1.0.")
  private boolean canonical;

  @Option(names = "--union", description = "Put the statements of all graphs in one.")
  private boolean union;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to a file; .gz and .bz2 compress it.")
  private String output = "-";

  @Override
  public int run(Invocation call) {
    call.exclusive("--in", "--union");
    Syntax syntax =
        format != null ? format.syntax : Syntax.ofFileName(output).orElse(Syntax.NQUADS);
    call.require(
        !canonical || format == null || syntax == Syntax.NQUADS || syntax == Syntax.NTRIPLES,
        "--canonical goes with the formats nq and nt");
    Version whole = call.repository().at(at.revision(call.repository()));
    Optional<Node> graph = in.graph(whole::term);
    Version version = union ? whole.union() : graph.map(whole::graph).orElse(whole);
    if (graph.isPresent() && version.size() == 0) {
      call.console().warning("that graph has no statement at this commit");
    }
    if (canonical && !syntax.holdsGraphs()) {
      call.require(
          version.size() == version.graph(Quad.defaultGraphIRI).size(),
          "this format would lose graph names; use nq, --in or --union");
    }
    Consumer<OutputStream> writer =
        canonical ? version::exportCanonical : out -> version.export(syntax, out);
    OutputFile.write(call, output, writer);
    return ExitCode.DONE;
  }
}
