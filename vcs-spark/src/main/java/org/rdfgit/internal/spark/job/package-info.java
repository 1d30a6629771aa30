/** The Spark application that works out what dumps change. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.spark.job;
