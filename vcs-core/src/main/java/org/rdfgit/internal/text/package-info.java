/** Text for people that the command line and the web pages share. */
@NullMarked
package org.rdfgit.internal.text;

import org.jspecify.annotations.NullMarked;
