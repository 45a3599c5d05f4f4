package org.stopband.jobs.internal;

import java.util.Objects;

/** The versions of the program and of the files that it writes. */
public final class Version {
  /** The format of jobs and of results. */
  public static final int FORMAT = 1;

  /** From the jar's manifest, which classes outside a jar lack. */
  public static final String PROGRAM =
      Objects.requireNonNullElse(
          Version.class.getPackage().getImplementationVersion(), "unpackaged");

  private Version() {}
}
