package org.rdfgit.internal.storage;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.storage.chain.SnapshotPolicy;
import org.rdfgit.internal.storage.index.IndexFormat;
import org.rdfgit.internal.storage.pack.PackFormat;

/**
 * What Git's config says about the archive. A change applies to the files that are written after
 * it.
 *
 * @param packsItself whether the archive is packed when it has grown, without {@code gc}
 * @param leastLooseBytes below this it never is
 */
record ArchiveSettings(
    SnapshotPolicy policy, PackFormat format, boolean packsItself, long leastLooseBytes) {
  /** Reads the keys below {@code rdfgit}, and refuses a value that means nothing. */
  static ArchiveSettings read(Function<String, Optional<String>> config) {
    String policy = config.apply("snapshot.policy").orElse("auto");
    boolean hdt = value(config, "snapshot.index", "rdfcsa", "rdfcsa|hdt").equals("hdt");
    boolean hybrid =
        value(config, "snapshot.layout", "hybrid", "hybrid|compressed").equals("hybrid");
    IndexFormat index =
        new IndexFormat(
            hdt
                ? IndexFormat.Kind.HDT
                : hybrid ? IndexFormat.Kind.RDFCSA_HYBRID : IndexFormat.Kind.RDFCSA_COMPRESSED,
            Integer.parseInt(
                value(config, "snapshot.sampling", "32", "2|4|8|16|32|64|128|256|512")));
    String after = config.apply("pack.after").orElse("4000000");
    if (!after.matches("never|[0-9]{1,18}")) {
      throw bad("pack.after", after, "a number of bytes, or never");
    }
    return new ArchiveSettings(
        SnapshotPolicy.parse(policy)
            .orElseThrow(
                () ->
                    bad(
                        "snapshot.policy",
                        policy,
                        "auto, never, periodic:N, change-ratio:X or time:X")),
        new PackFormat(
            index,
            PackFormat.Layer.valueOf(
                value(config, "pack.versions", "auto", "auto|tpv|vpt").toUpperCase(Locale.ROOT))),
        !after.equals("never"),
        after.equals("never") ? 0 : Long.parseLong(after));
  }

  private static String value(
      Function<String, Optional<String>> config, String key, String usual, String allowed) {
    String value = config.apply(key).orElse(usual);
    if (!value.matches(allowed)) {
      throw bad(key, value, "one of " + allowed.replace("|", ", "));
    }
    return value;
  }

  private static RdfGitException bad(String key, String value, String allowed) {
    return Errors.badInput(
        "rdfgit." + key + " in Git's config is '" + value + "'", "Make it " + allowed + '.');
  }
}
