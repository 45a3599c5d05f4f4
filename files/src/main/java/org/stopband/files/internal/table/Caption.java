package org.stopband.files.internal.table;

import java.util.List;

/**
 * What a file says of one column.
 *
 * @param own its name and its unit, or nothing
 * @param above what else stands above the data and may be about it
 */
public record Caption(String own, List<Remark> above) {
  /**
   * Text from a line above the data.
   *
   * @param ofColumn whether it is this column's cell, and not a whole line that may be about any
   */
  public record Remark(int line, String text, boolean ofColumn) {}
}
