package org.stopband.jobs;

/**
 * A job that cannot be run as it is written. The message reads {@code FILE:LINE: key.path: what is
 * wrong, and what would be right}. It holds only that text, so threads may share it.
 */
public final class JobException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** An exception with this message. */
  public JobException(String message) {
    super(message);
  }
}
