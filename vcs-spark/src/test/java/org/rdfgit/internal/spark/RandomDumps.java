package org.rdfgit.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.rdfgit.Import;
import org.rdfgit.internal.syntax.Compression;

/** Dumps that share most of their statements and structures with the one before. */
public final class RandomDumps {
  private static final List<String> OBJECTS =
      List.of(
          "<urn:a>",
          "<urn:b>",
          "\"a . \"",
          "\"茶\\n\"@ZH",
          "\"\\u0041\"",
          "\"A\"^^<http://www.w3.org/2001/XMLSchema#string>",
          "\"x\"^^<http://www.w3.org/2001/XMLSchema#integer>",
          "<<( <urn:a> <urn:p> \"1\" )>>");

  /** Each {@code _:x} and {@code _:y} gets a new label for each use of the shape. */
  private static final List<String> SHAPES =
      List.of(
          "_:x <urn:p> <urn:a>",
          "<urn:a> <urn:p> _:x|_:x <urn:q> _:y|_:y <urn:q> \"1\"",
          "_:x <urn:p> _:y|_:y <urn:p> _:x",
          "<urn:b> <urn:says> <<( _:x <urn:p> _:y )>>|_:y <urn:q> <urn:b>",
          "<urn:a> <urn:p> <urn:b> _:x|_:x <urn:q> <urn:a>",
          "_:x <urn:p> <urn:a> <urn:g>|_:x <urn:q> <urn:a>");

  private final Random random;
  private final Path folder;
  private int dumps;

  public RandomDumps(long seed, Path folder) {
    random = new Random(seed);
    this.folder = folder;
  }

  /** Returns the lines of a dump, in any order and with repeats. */
  public List<String> lines(boolean graphs) {
    List<String> lines = new ArrayList<>();
    for (int i = random.nextInt(60); i > 0; i--) {
      String graph = graphs && random.nextInt(3) == 0 ? " <urn:g>" : "";
      lines.add("<urn:s" + random.nextInt(5) + "> <urn:p> " + pick(OBJECTS) + graph);
    }
    for (int i = random.nextInt(14); i > 0; i--) {
      String shape = pick(graphs ? SHAPES : SHAPES.subList(0, 4));
      lines.addAll(List.of(shape.replaceAll("_:[xy]", "$0" + i).split("\\|", -1)));
    }
    for (int item = 12 * random.nextInt(3); item > 0; item--) {
      lines.add("_:list" + item + " <urn:rest> _:list" + (item - 1));
    }
    Collections.shuffle(lines, random);
    lines.replaceAll(line -> line + pick(List.of(" .", " .", " .", " .\r", ". ", " . # c", "\n.")));
    return lines;
  }

  /** Writes the next dump, as a file or as a folder of files, and returns how to import it. */
  public Import next() throws IOException {
    boolean into = random.nextInt(5) == 0;
    List<String> lines = lines(!into);
    Path dump = Files.createDirectories(folder).resolve("dump" + dumps++);
    int files = 1 + random.nextInt(3);
    for (int file = 0; file < files; file++) {
      Compression compression = pick(List.of(Compression.values()));
      String ending = pick(List.of(".nq", ".nq.gz"));
      Path path = files == 1 ? Path.of(dump + ending) : dump.resolve("part " + file + ending);
      Files.createDirectories(path.getParent());
      try (OutputStream out = compression.compress(Files.newOutputStream(path))) {
        List<String> own =
            lines.subList(file * lines.size() / files, (file + 1) * lines.size() / files);
        out.write((pick(List.of("", "\uFEFF")) + String.join("\n", own)).getBytes(UTF_8));
      }
      dump = files == 1 ? path : dump;
    }
    Import version = new Import(dump).add(random.nextInt(4) == 0).parts(random.nextBoolean());
    return into ? version.into("urn:g") : version;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
