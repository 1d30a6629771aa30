package org.rdfgit.internal.ops.remote;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs a test twice, and tells it whether rdfgit is to find a {@code git}. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest(name = "git installed: {0}")
@ValueSource(booleans = {true, false})
@interface WithAndWithoutGit {}
