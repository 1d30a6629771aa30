/** What the syntaxes that are XML share. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.syntax.xml;
