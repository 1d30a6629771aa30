/** Reading versions, their differences, and their past. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.ops.history;
