package org.stopband.files.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * A long text in chunks. As one string, a single Greek letter in the header would double the memory
 * of a whole table.
 */
public final class ChunkedText {
  private static final int CHUNK = 8192;

  private final List<String> chunks = new ArrayList<>();
  private final StringBuilder rest = new StringBuilder();

  public void append(String text) {
    rest.append(text);
    while (rest.length() >= CHUNK) {
      chunks.add(rest.substring(0, CHUNK));
      rest.delete(0, CHUNK);
    }
  }

  public int length() {
    return chunks.size() * CHUNK + rest.length();
  }

  public char charAt(int index) {
    return chunk(index).charAt(index % CHUNK);
  }

  /** Returns the first index of a character at or after {@code from}, or the length. */
  public int find(char wanted, int from) {
    int index = from;
    while (index < length() && charAt(index) != wanted) {
      index++;
    }
    return index;
  }

  public String substring(int start, int end) {
    List<CharSequence> parts = new ArrayList<>();
    for (int from = start; from < end; from += CHUNK - from % CHUNK) {
      int offset = from % CHUNK;
      parts.add(chunk(from).subSequence(offset, Math.min(CHUNK, offset + end - from)));
    }
    return String.join("", parts);
  }

  private CharSequence chunk(int index) {
    return index / CHUNK < chunks.size() ? chunks.get(index / CHUNK) : rest;
  }

  @Override
  public String toString() {
    return substring(0, length());
  }
}
