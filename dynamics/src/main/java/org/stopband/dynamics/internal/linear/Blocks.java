package org.stopband.dynamics.internal.linear;

import java.util.ArrayList;
import java.util.List;

/** A sequence of blocks of one shape, each made when it is first needed and then used again. */
final class Blocks {
  private final int rows;
  private final int columns;
  private final boolean keepsAll;
  private final List<Block> made = new ArrayList<>();

  /** Unless it {@code keepsAll}, a block shares its storage with the next but one. */
  Blocks(int rows, int columns, boolean keepsAll) {
    this.rows = rows;
    this.columns = columns;
    this.keepsAll = keepsAll;
  }

  Block get(int index) {
    int slot = keepsAll ? index : index & 1;
    while (made.size() <= slot) {
      made.add(new Block(rows, columns));
    }
    return made.get(slot);
  }
}
