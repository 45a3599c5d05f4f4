package org.stopband.files;

import java.io.IOException;
import java.nio.file.Path;

/**
 * A file whose content cannot be used. The message reads {@code FILE:LINE: what is wrong, and what
 * would be right}, without the line where none applies. Like any exception, it is not safe to share
 * between threads that change it.
 */
public final class FileFormatException extends IOException {
  private static final long serialVersionUID = 1L;

  /** Reports a problem with the file as a whole. */
  public FileFormatException(Path file, String problem) {
    super(file + ": " + problem);
  }

  /** Reports a problem on a line, counted from 1. */
  public FileFormatException(Path file, int line, String problem) {
    super(file + ":" + line + ": " + problem);
  }
}
