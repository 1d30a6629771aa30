package org.rdfgit.internal.storage;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.storage.chain.SnapshotPolicy;
import org.rdfgit.internal.storage.index.IndexFormat;
import org.rdfgit.internal.storage.index.IndexFormat.Kind;
import org.rdfgit.internal.storage.pack.PackFormat;

/**
 * What Git's config says about the archive. A change applies to the files that are written after
 * it.
 *
 * @param autoPack whether the archive is packed when it has grown, without {@code gc}
 * @param leastLooseBytes below this it never is
 */
record ArchiveSettings(
    SnapshotPolicy policy, PackFormat format, boolean autoPack, long leastLooseBytes) {
  /** Reads the keys below {@code rdfgit}, and refuses a value that means nothing. */
  static ArchiveSettings read(Function<String, Optional<String>> config) {

    boolean hdt = value(config, "snapshot.index", "rdfcsa", "rdfcsa|hdt").equals("hdt");
    boolean hybrid =
        value(config, "snapshot.layout", "hybrid", "hybrid|compressed").equals("hybrid");
    String sampling = value(config, "snapshot.sampling", "32", "2|4|8|16|32|64|128|256|512");
    Kind rdfcsa = hybrid ? Kind.RDFCSA_HYBRID : Kind.RDFCSA_COMPRESSED;
    IndexFormat index = new IndexFormat(hdt ? Kind.HDT : rdfcsa, Integer.parseInt(sampling));
    String after = config.apply("pack.after").orElse("4000000");
    if (!after.matches("never|[0-9]{1,18}")) {
      throw bad("pack.after", after, "a number of bytes, or never");
    }
    String name = config.apply("snapshot.policy").orElse("auto");
    String policies = "auto, never, periodic:N, change-ratio:X or time:X";
    SnapshotPolicy policy =
        SnapshotPolicy.parse(name).orElseThrow(() -> bad("snapshot.policy", name, policies));
    String layer = value(config, "pack.versions", "auto", "auto|tpv|vpt").toUpperCase(Locale.ROOT);
    PackFormat format = new PackFormat(index, PackFormat.Layer.valueOf(layer));
    boolean autoPack = !after.equals("never");
    return new ArchiveSettings(policy, format, autoPack, autoPack ? Long.parseLong(after) : 0);
  }

  private static String value(
      Function<String, Optional<String>> config, String key, String fallback, String allowed) {
    String value = config.apply(key).orElse(fallback);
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
