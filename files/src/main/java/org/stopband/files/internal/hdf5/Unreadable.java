package org.stopband.files.internal.hdf5;

/** A sound part of a file that is not read. The message gives the cause and the fix. */
final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Unreadable(String problem) {
    super(problem);
  }
}
