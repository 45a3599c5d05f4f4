package org.stopband.quantum;

import java.util.Arrays;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Subsystems;

/** A channel on some subsystems of a larger state. */
final class LocalChannel {
  private LocalChannel() {}

  /** Each pair of levels of the other subsystems picks a d × d block of ρ, on which E acts. */
  static Operator apply(Channel channel, Operator density, int[] subsystems) {
    int[] dims = density.dims();
    Dims.common(
        "the part of the state on subsystems " + Arrays.toString(subsystems),
        channel.dims(),
        Subsystems.dims(dims, Subsystems.checked(dims, subsystems)));
    int[] inner = Subsystems.offsets(dims, subsystems);
    int[] outer = Subsystems.offsets(dims, Subsystems.rest(dims, subsystems));
    ComplexMatrix natural = channel.naturalMatrix().matrix;
    var image = new ComplexMatrix(density.dimension(), density.dimension());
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
        stacked.re[at] = density.matrix.re[start + places[at]];
        stacked.im[at] = density.matrix.im[start + places[at]];
      }
      ComplexMatrix mapped = natural.times(stacked);
      for (int at = 0; at < places.length; at++) {
        image.re[start + places[at]] = mapped.re[at];
        image.im[start + places[at]] = mapped.im[at];
      }
    }
    return new Operator(image, dims);
  }
}
