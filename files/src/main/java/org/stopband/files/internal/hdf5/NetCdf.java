package org.stopband.files.internal.hdf5;

import java.util.Arrays;
import java.util.stream.Stream;
import org.stopband.files.internal.array.ArrayTable.Block;

/** What netCDF-4, and so xarray, says about a dataset's numbers in its attributes. */
final class NetCdf {
  /** What netCDF leaves in floating-point numbers that were never written. */
  private static final double DEFAULT_FILL = 0x1.ep122;

  private NetCdf() {}

  /** An axis without coordinates is stored as a dataset, which holds nothing. */
  static boolean isBareDimension(Attributes attributes) {
    return attributes.text("NAME").startsWith("This is a netCDF dimension but not");
  }

  /** Makes missing values NaN, and the others x · scale_factor + add_offset. */
  static void decode(Attributes attributes, Block block) {
    double[] missing =
        Stream.of(
                attributes.numbers("_FillValue"),
                attributes.numbers("missing_value"),
                new double[] {DEFAULT_FILL})
            .flatMapToDouble(Arrays::stream)
            .toArray();
    double[] scale = attributes.numbers("scale_factor");
    double[] offset = attributes.numbers("add_offset");
    if (attributes.has("_Unsigned")
        || scale.length > 1
        || offset.length > 1
        || (block.im != null && scale.length + offset.length > 0)) {
      throw new Unreadable(
          "its numbers are encoded with _Unsigned, or with a scale_factor or add_offset that is not one for real numbers; save them as float64");
    }
    for (int k = 0; k < block.re.length; k++) {
      double stored = block.re[k];
      double scaled = scale.length == 0 ? stored : stored * scale[0];
      block.re[k] = offset.length == 0 ? scaled : scaled + offset[0];
      for (double mark : missing) {
        if (stored == mark) {
          block.re[k] = Double.NaN;
        }
      }
    }
  }
}
