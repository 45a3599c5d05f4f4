package org.stopband.files.internal;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The look of a typical data row.
 *
 * @param width its cells up to the last that is not empty
 * @param numeric which of them hold values
 */
record Shape(int width, BitSet numeric) {
  /** Returns the prevailing shape, or null if no line has a value. */
  static @Nullable Shape detect(List<Line> lines, Delimiter delimiter) {
    Map<Shape, Double> votes = new LinkedHashMap<>();
    for (Line line : lines) {
      List<String> cells = delimiter.split(line.text());
      BitSet numeric = new BitSet();
      for (int i = 0; i < cells.size(); i++) {
        numeric.set(i, Cells.isValue(cells.get(i)));
      }
      if (!numeric.isEmpty()) {
        Shape shape = new Shape(Delimiter.filledWidth(cells), numeric);
        votes.merge(shape, Delimiter.weight(cells), Double::sum);
      }
    }
    return votes.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(null);
  }

  /** Tells whether the cells have a value wherever a typical row has one. */
  boolean matches(List<String> cells) {
    return cells.size() >= numeric.length()
        && numeric.stream().allMatch(i -> Cells.isValue(cells.get(i)));
  }

  /** Returns those of the cells that are not empty and lie where a typical row has values. */
  List<String> inNumericColumns(List<String> cells) {
    return numeric.stream()
        .filter(i -> i < cells.size())
        .mapToObj(cells::get)
        .filter(cell -> !cell.isEmpty())
        .toList();
  }
}
