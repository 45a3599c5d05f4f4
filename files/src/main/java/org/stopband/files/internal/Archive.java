package org.stopband.files.internal;

import java.io.IOException;
import java.util.List;

/** A file of named variables. Only one that is asked for is read. */
interface Archive {
  /** Deflate packs no more bytes than this into one. */
  double DENSEST = 1032;

  List<String> variables();

  /** Whether a name starts with a variable of this file, as a struct's field does. */
  boolean has(String name);

  /** Reads what the file {@link #has}. */
  Columns read(String name) throws IOException;
}
