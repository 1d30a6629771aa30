package org.rdfgit.internal.ops.adopt;

/** Why a file is no source. */
enum Reason {
  COPY("copies of a source"),
  OTHER_SYNTAX("the same in another syntax"),
  UNION("several sources in one file"),
  RELEASE("releases"),
  GENERATED("generated, or for the build"),
  EDITION("earlier editions"),
  RETIRED("no longer in use"),
  IMPORT("imports"),
  EXAMPLE("examples"),
  TEST("tests"),
  DOCUMENTATION("documentation"),
  DRAFT("drafts"),
  TOOLING("for tools"),
  NOT_IMPORTED("no part of the edit file's ontology"),
  UNREADABLE("cannot be read"),
  SHAPES("shapes of the checks"),
  EXCLUDED("excluded"),
  LEFT_BEFORE("left out before"),
  NOT_NAMED("not named");

  /** For people. */
  final String text;

  Reason(String text) {
    this.text = text;
  }
}
