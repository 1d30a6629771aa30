package org.rdfgit.internal.diff;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.IriRenames;
import org.rdfgit.internal.term.Terms;

/**
 * Gives one id to the old and the new IRI of a term. That includes the IRIs in a moved namespace
 * that are only used and never described, as the properties of instance data are, and those inside
 * a triple term or a literal. Not thread-safe.
 */
public final class Renaming implements IntUnaryOperator {
  private static final int REMEMBERED = 1 << 16;

  private final Comparison comparison;
  private final Renames renames;
  private final Int2IntMap known = new Int2IntOpenHashMap();

  public Renaming(Comparison comparison, Renames renames) {
    this.comparison = comparison;
    this.renames = renames;
  }

  @Override
  public int applyAsInt(int id) {
    if (renames.isGone(id)
        || renames.hasCome(id)
        || renames.isEmpty()
        || id == IdQuad.DEFAULT_GRAPH) {
      return renames.follow(id);
    }
    if (known.size() > REMEMBERED) {
      known.clear();
    }
    if (!known.containsKey(id)) {
      known.put(id, moved(id));
    }
    return known.get(id);
  }

  private String renamed(String iri) {
    Dictionary dictionary = comparison.dictionary();
    int id = dictionary.find(Terms.iri(iri));
    return id == Dictionary.ABSENT ? iri : Terms.iriOf(dictionary.term(applyAsInt(id)));
  }

  private int moved(int id) {
    Dictionary dictionary = comparison.dictionary();
    String term = dictionary.term(id);
    if (!Terms.isIri(term)) {
      String now = new IriRenames(this::renamed, Map.of()).term(term);
      int found = now.equals(term) ? id : dictionary.find(now);
      return found == Dictionary.ABSENT ? id : found;
    }
    return renames
        .moved(Terms.iriOf(term))
        .map(iri -> dictionary.find(Terms.iri(iri)))
        .filter(moved -> moved != Dictionary.ABSENT && !isDescribed(id) && !isDescribed(moved))
        .findFirst()
        .orElse(id);
  }

  private boolean isDescribed(int id) {
    return comparison.after().contains(IdPattern.subject(id));
  }
}
