/** Replays patches on Apache Spark, for the data source and the import. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.spark;
