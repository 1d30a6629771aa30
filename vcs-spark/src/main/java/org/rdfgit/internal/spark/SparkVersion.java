package org.rdfgit.internal.spark;

import org.apache.spark.util.VersionUtils;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.Errors;

/** Spark's own libraries come first on its class path, and before 4.1 some are too old. */
public final class SparkVersion {
  private SparkVersion() {}

  public static void require() {
    String version = org.apache.spark.package$.MODULE$.SPARK_VERSION();
    int major = VersionUtils.majorVersion(version);
    if (major < 4 || (major == 4 && VersionUtils.minorVersion(version) < 1)) {
      throw Errors.of(
          ErrorCode.SPARK_FAILED, "rdfgit needs Spark 4.1 or newer, and this is " + version);
    }
  }
}
