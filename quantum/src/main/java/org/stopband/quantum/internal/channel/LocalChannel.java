package org.stopband.quantum.internal.channel;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Subsystems;

/** A channel on some subsystems of a larger state. */
public final class LocalChannel {
  private LocalChannel() {}

  /** Each pair of levels of the other subsystems picks a d × d block of ρ, on which E acts. */
  public static ComplexMatrix apply(
      ComplexMatrix natural, ComplexMatrix density, int[] dims, int[] subsystems) {
    int[] inner = Subsystems.offsets(dims, subsystems);
    int[] outer = Subsystems.restOffsets(dims, subsystems);
    var image = new ComplexMatrix(density.rows, density.rows);
    // The blocks of one row are stacked into columns, so that one product maps them all.
    var stacked = new ComplexMatrix(natural.rows, outer.length);
    int[] places = new int[stacked.re.length];
    for (int at = 0; at < places.length; at++) {
      int entry = at / outer.length;
      places[at] =
          inner[entry % inner.length] * image.columns
              + inner[entry / inner.length]
              + outer[at % outer.length];
    }
    for (int row : outer) {
      int start = row * image.columns;
      for (int at = 0; at < places.length; at++) {
        stacked.re[at] = density.re[start + places[at]];
        stacked.im[at] = density.im[start + places[at]];
      }
      ComplexMatrix mapped = natural.times(stacked);
      for (int at = 0; at < places.length; at++) {
        image.re[start + places[at]] = mapped.re[at];
        image.im[start + places[at]] = mapped.im[at];
      }
    }
    return image;
  }
}
