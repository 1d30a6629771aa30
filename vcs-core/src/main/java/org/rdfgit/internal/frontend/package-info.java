/**
 * What the command line and the server need beyond the public API: reading what users type, and
 * laying results out for people. It is the only internal package of the core that they use.
 */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.frontend;
