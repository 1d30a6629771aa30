/**
 * How Git is set up for a repository, and who therefore does each step: JGit, the installed {@code
 * git}, or nobody. {@link org.rdfgit.internal.git.setup.GitSetup} decides.
 */
@NullMarked
package org.rdfgit.internal.git.setup;

import org.jspecify.annotations.NullMarked;
