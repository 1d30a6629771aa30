/** Starts that application, and collects its patches. It runs without Spark's classes. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.spark.submit;
