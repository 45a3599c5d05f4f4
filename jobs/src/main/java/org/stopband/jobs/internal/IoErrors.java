package org.stopband.jobs.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Words for the exceptions whose message is a bare path. */
public final class IoErrors {
  private IoErrors() {}

  public static String describe(IOException failure) {
    if (failure instanceof NoSuchFileException missing) {
      boolean backslash =
          File.separatorChar == '/' && String.valueOf(missing.getFile()).contains("\\");
      return missing.getFile()
          + ": there is no such file"
          + (backslash ? "; separate folders with /" : "");
    }
    if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission is denied";
    }
    if (failure instanceof FileAlreadyExistsException existing) {
      return existing.getFile() + ": a file of that name is in the way";
    }
    return String.valueOf(failure.getMessage());
  }
}
