package org.stopband.files.internal.array;

import java.io.IOException;
import java.util.List;
import org.stopband.files.internal.table.Columns;

/** A file of named variables. Only one that is asked for is read. */
public interface VariableFile {
  /** Deflate packs no more bytes than this into one. */
  double DENSEST = 1032;

  List<String> names();

  /** Whether a name starts with a variable of this file, as a struct's field does. */
  boolean has(String name);

  /** Reads what the file {@link #has}. */
  Columns read(String name) throws IOException;
}
