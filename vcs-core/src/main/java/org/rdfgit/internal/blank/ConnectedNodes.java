package org.rdfgit.internal.blank;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.rdfgit.internal.spill.Interner;
import org.rdfgit.internal.spill.LongColumn;
import org.rdfgit.internal.spill.Scratch;

/** A union-find over labels, which it numbers from 0. It is off the heap once it is large. */
public final class ConnectedNodes {
  private final Interner numbers;
  private final LongColumn parents;

  public ConnectedNodes(Scratch scratch) {
    numbers = new Interner(scratch);
    parents = new LongColumn(scratch);
  }

  public int size() {
    return parents.size();
  }

  /** Returns a label's number, and adds it alone if it is new. */
  public int number(String label) {
    int number = numbers.intern(label.getBytes(UTF_8));
    if (number == parents.size()) {
      parents.add(number);
    }
    return number;
  }

  public String label(int number) {
    return new String(numbers.get(number), UTF_8);
  }

  public void connect(int first, int second) {
    parents.set(root(second), root(first));
  }

  /** Returns the one node that stands for all that are connected to a node. */
  public int root(int number) {
    int at = number;
    while (parents.get(at) != at) {
      parents.set(at, parents.get((int) parents.get(at)));
      at = (int) parents.get(at);
    }
    return at;
  }
}
