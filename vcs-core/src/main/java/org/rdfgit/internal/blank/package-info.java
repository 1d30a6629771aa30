/**
 * Labels for blank nodes that depend on their own structure alone. The labels are stored in users'
 * repositories: {@code docs/reference/blank-nodes.md} specifies them, and they must never change.
 */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.blank;
