package org.rdfgit.internal.ops.history;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.apache.jena.sparql.core.Quad;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Matches;
import org.rdfgit.Presence;
import org.rdfgit.internal.archive.NodeCodec;
import org.rdfgit.internal.archive.Occurrence;
import org.rdfgit.internal.archive.Timeline;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Timelines;
import org.rdfgit.internal.quads.IdPattern;

/** The version (V) query: when each match of a pattern held. */
public final class VersionQuery {
  private VersionQuery() {}

  public static Matches<Presence> run(
      ArchiveManager archives, Timelines timelines, RevCommit tip, Quad pattern) {
    Timeline timeline = timelines.lineOfAsked(tip).timeline();
    NodeCodec codec = archives.indexer().codec();
    IdPattern ids = codec.pattern(pattern);
    return CursorMatches.of(archives, () -> timeline.find(ids), found -> presence(found, codec));
  }

  private static Presence presence(Occurrence occurrence, NodeCodec codec) {
    IntList flips = occurrence.flips();
    Presence.Range[] ranges = new Presence.Range[flips.size() / 2];
    Arrays.setAll(
        ranges, run -> new Presence.Range(flips.getInt(2 * run), flips.getInt(2 * run + 1) - 1));
    return new Presence(codec.decode(occurrence.quad()), List.of(ranges));
  }
}
