package org.rdfgit.internal.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.SplittableRandom;

/** Millions of triples, ten to a resource, of which each version replaces one in a hundred. */
final class WideGenerator {
  private static final int PER_RESOURCE = 10;
  private static final String NAMESPACE = "<http://example.org/";

  private final int triples;
  private final Words words = new Words(new Random(2012));

  WideGenerator(int triples) {
    this.triples = triples;
  }

  /** Writes a dump, and a patch for each later version. */
  void write(Path folder, int versions) throws IOException {
    Files.createDirectories(folder);
    dump(folder.resolve("v0.nt"), 0);
    for (int version = 1; version < versions; version++) {
      try (Writer out = Files.newBufferedWriter(folder.resolve("v" + version + ".rdfp"))) {
        for (int index = 0; index < triples; index++) {
          if (changedIn(index) == version) {
            out.write("D " + line(index, false) + "A " + line(index, true));
          }
        }
      }
    }
  }

  void dump(Path file, int version) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int index = 0; index < triples; index++) {
        out.write(line(index, changedIn(index) <= version));
      }
    }
  }

  private static int changedIn(int index) {
    return 1 + Math.floorMod(it.unimi.dsi.fastutil.HashCommon.murmurHash3(index), 100);
  }

  private String line(int index, boolean changed) {
    SplittableRandom random = new SplittableRandom(2L * index + (changed ? 1 : 0));
    int slot = index % PER_RESOURCE;
    int resources = triples / PER_RESOURCE;
    String rest =
        switch (slot) {
          case 0 ->
              "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type> "
                  + NAMESPACE
                  + "class/"
                  + words.name(skewed(random, 200))
                  + '>';
          case 1 ->
              "<http://www.w3.org/2000/01/rdf-schema#label> \""
                  + words.name(random.nextInt(triples)).replace('_', ' ')
                  + "\"@en";
          case 2, 3 ->
              NAMESPACE
                  + "number"
                  + slot
                  + "> \""
                  + skewed(random, 1_000_000)
                  + "\"^^<http://www.w3.org/2001/XMLSchema#integer>";
          case 4, 5 ->
              NAMESPACE
                  + "text"
                  + slot
                  + '_'
                  + skewed(random, 100)
                  + "> \""
                  + words.name(skewed(random, triples)).replace('_', ' ')
                  + '"';
          case 6 ->
              NAMESPACE
                  + "near> "
                  + resource(Math.floorMod(index / PER_RESOURCE + random.nextInt(100), resources));
          default ->
              NAMESPACE
                  + "link"
                  + slot
                  + '_'
                  + skewed(random, 20)
                  + "> "
                  + resource(skewed(random, resources));
        };
    return resource(index / PER_RESOURCE) + ' ' + rest + " .\n";
  }

  private String resource(int number) {
    return NAMESPACE + "resource/" + words.name(number) + '>';
  }

  private static int skewed(SplittableRandom random, int bound) {
    return (int) Math.pow(bound + 1, random.nextDouble()) - 1;
  }
}
