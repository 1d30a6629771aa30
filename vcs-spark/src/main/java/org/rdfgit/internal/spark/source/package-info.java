/** The data source {@code rdfgit}. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.spark.source;
