package org.stopband.dynamics.internal.linear;

/** A real square matrix that can list any one of its rows, and so is never held densely. */
interface RowSource {
  /** Takes the terms of a row. Terms in the same column add up. */
  interface Sink {
    void add(int column, double value);
  }

  void list(int row, Sink sink);
}
