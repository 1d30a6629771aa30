package org.rdfgit.internal.blank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.internal.spill.Interner;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.Statement;

/**
 * Gives the blank nodes of new data their labels.
 *
 * <p>A new structure that is isomorphic to one that it may replace takes that one's labels. Any
 * other gets derived labels, with the lowest twin number that is not in use.
 */
public final class Labeller {
  private static final char REPLACEABLE = '0';
  private static final char NEW = '1';

  private final TextSorter byHash;
  private final Interner twinsInUse;

  public Labeller(Scratch scratch) {
    byHash = new TextSorter(scratch);
    twinsInUse = new Interner(scratch);
  }

  /** Keeps derived labels away from those of a statement that is already in the dataset. */
  public void reserve(Statement existing) {
    for (String blank : existing.blanks()) {
      Label.parse(blank).ifPresent(label -> twinsInUse.intern(key(label, label.twin())));
    }
  }

  /** Offers the labels of an existing structure to a new one that is isomorphic. */
  public void offer(List<Statement> existing) {
    try {
      String hash = new CanonicalForm(existing).hash();
      // Shorter labels first, so that twins are kept in the order of their numbers.
      String lines = lines(existing);
      byHash.add(hash + REPLACEABLE + HexFormat.of().toHexDigits(lines.length()) + '\n' + lines);
    } catch (TooSymmetricException e) {
      // A patch may bring such a structure. No dump can, so nothing would match it.
    }
  }

  /**
   * Adds a new structure.
   *
   * @throws TooSymmetricException if it cannot be labelled
   */
  public void add(List<Statement> structure) {
    CanonicalForm form = new CanonicalForm(structure);
    byHash.add(form.hash() + NEW + '\n' + lines(form.labelled(0)));
  }

  /**
   * Hands on the new structures with their labels.
   *
   * @param structureCounts takes the first label of each new hash, and how many structures have it
   */
  public void finish(Consumer<Statement> sink, ObjIntConsumer<Label> structureCounts) {
    byHash
        .sorted()
        .groups((a, b) -> a.regionMatches(0, b, 0, Label.HASH_LENGTH))
        .forEach(twins -> labelTwins(twins, sink, structureCounts));
  }

  private void labelTwins(
      List<String> twins, Consumer<Statement> sink, ObjIntConsumer<Label> structureCounts) {
    Label first = new Label(twins.get(0).substring(0, Label.HASH_LENGTH), 0, 0);
    int offered =
        (int) twins.stream().filter(t -> t.charAt(Label.HASH_LENGTH) == REPLACEABLE).count();
    int wanted = twins.size() - offered;
    int twin = 0;
    for (int i = 0; i < wanted; i++) {
      if (i < offered) {
        statements(twins.get(i)).forEach(sink);
        continue;
      }
      while (twinsInUse.find(key(first, twin)) >= 0) {
        twin++;
      }
      int number = twin++;
      UnaryOperator<String> renumber =
          number == 0
              ? UnaryOperator.identity()
              : blank -> Label.parse(blank).orElseThrow().inTwin(number).toTerm();
      statements(twins.get(offered + i)).forEach(s -> sink.accept(s.mapBlanks(renumber)));
    }
    if (wanted > 0) {
      structureCounts.accept(first, wanted);
    }
  }

  private static byte[] key(Label label, int twin) {
    return (label.hash() + twin).getBytes(UTF_8);
  }

  private static String lines(List<Statement> structure) {
    return structure.stream().map(Statement::toRecord).sorted().collect(Collectors.joining("\n"));
  }

  private static Stream<Statement> statements(String entry) {
    return entry.lines().skip(1).map(Statement::fromRecord);
  }
}
