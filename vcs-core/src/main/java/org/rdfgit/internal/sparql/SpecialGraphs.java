package org.rdfgit.internal.sparql;

import java.util.HexFormat;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.rdfgit.internal.archive.NodeCodec;
import org.rdfgit.internal.base.ErrorTranslator;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.base.LruCache;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.Overlay;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.spill.Scratch;

/** The graphs {@code version:}, {@code added:}, {@code removed:} and {@code rdfgit:provenance}. */
public final class SpecialGraphs {
  private static final String PROVENANCE = "rdfgit:provenance";
  private static final Pattern NAME = Pattern.compile("(version|added|removed):(.*)");

  final NodeCodec codec;
  final ErrorTranslator errors;
  private final Catalog catalog;
  private final Scratch scratch;
  private final Supplier<Graph> provenance;
  private final LruCache<String, Graph> recent = new LruCache<>(64);

  /** Makes the graphs under the ids of an indexer's archive. */
  public SpecialGraphs(Indexer indexer, ErrorTranslator errors) {
    catalog = new Catalog(indexer);
    codec = indexer.codec();
    scratch = indexer.archive().scratch();
    this.errors = errors;
    provenance =
        Lazy.of(() -> new org.apache.jena.sparql.graph.GraphReadOnly(catalog.provenance()));
  }

  public static boolean isSpecial(Node name) {
    return name.isURI() && isSpecial(name.getURI());
  }

  public static boolean isSpecial(String iri) {
    return iri.equals(PROVENANCE) || NAME.matcher(iri).matches();
  }

  /** Returns a special graph. An unknown revision is bad input. */
  Graph get(Node name) {
    return errors.call(
        () ->
            name.getURI().equals(PROVENANCE)
                ? provenance.get()
                : recent.get(name.getURI(), this::open));
  }

  private Graph open(String name) {
    int colon = name.indexOf(':');
    // An IRI cannot hold Git's ^, { and }, so they are percent-encoded.
    String revision =
        Pattern.compile("%(5[Ee]|7[BbDd]|25)")
            .matcher(name.substring(colon + 1))
            .replaceAll(code -> Character.toString(HexFormat.fromHexDigits(code.group(1))));
    return inner(
        switch (name.substring(0, colon)) {
          case "version" -> catalog.version(revision);
          case "added" -> Overlay.of(catalog.changes(revision).added(), scratch);
          default -> Overlay.of(catalog.changes(revision).removed(), scratch);
        });
  }

  IdGraph inner(QuadSource quads) {
    return new IdGraph(quads, IdPattern.ANY, true, codec, errors);
  }
}
