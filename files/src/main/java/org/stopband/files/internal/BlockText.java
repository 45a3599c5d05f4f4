package org.stopband.files.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * A long text in blocks. As one string, a single Greek letter in the header would double the memory
 * of a whole table.
 */
final class BlockText {
  private static final int BLOCK = 8192;

  private final List<String> blocks = new ArrayList<>();
  private final StringBuilder rest = new StringBuilder();

  void append(String text) {
    rest.append(text);
    while (rest.length() >= BLOCK) {
      blocks.add(rest.substring(0, BLOCK));
      rest.delete(0, BLOCK);
    }
  }

  int length() {
    return blocks.size() * BLOCK + rest.length();
  }

  char charAt(int index) {
    return block(index).charAt(index % BLOCK);
  }

  /** Returns the first index of a character at or after {@code from}, or the length. */
  int find(char wanted, int from) {
    int index = from;
    while (index < length() && charAt(index) != wanted) {
      index++;
    }
    return index;
  }

  String substring(int start, int end) {
    List<CharSequence> parts = new ArrayList<>();
    for (int from = start; from < end; from += BLOCK - from % BLOCK) {
      int offset = from % BLOCK;
      parts.add(block(from).subSequence(offset, Math.min(BLOCK, offset + end - from)));
    }
    return String.join("", parts);
  }

  private CharSequence block(int index) {
    return index / BLOCK < blocks.size() ? blocks.get(index / BLOCK) : rest;
  }
}
