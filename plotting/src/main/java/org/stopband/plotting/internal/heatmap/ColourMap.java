package org.stopband.plotting.internal.heatmap;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;

/**
 * Colours values by their place on a colour bar's axis. A range of both signs runs from blue
 * through white at zero to red. Any other runs from dark to light.
 */
public final class ColourMap {
  /** The index after the shades, of which the middle one is zero's. */
  private static final int MISSING = 255;

  private static final int MISSING_COLOUR = 0xB0B0B0;
  private static final Rectangle2D UNIT = new Rectangle2D.Double(0, 0, 1, 1);

  /** Viridis, by van der Walt and Smith. */
  private static final int[] SEQUENTIAL = {
    0x440154, 0x482475, 0x414487, 0x355F8D, 0x2A788E, 0x21918C, 0x22A884, 0x44BF70, 0x7AD151,
    0xBDDF26, 0xFDE725
  };

  /** Brewer's red and blue, with the white of the paper in the middle. */
  private static final int[] DIVERGING = {
    0x053061, 0x2166AC, 0x4393C3, 0x92C5DE, 0xD1E5F0, 0xFFFFFF, 0xFDDBC7, 0xF4A582, 0xD6604D,
    0xB2182B, 0x67001F
  };

  private final ValueAxis axis;
  private final boolean diverging;
  private final int[] colours = new int[MISSING + 1];

  public ColourMap(ValueAxis axis) {
    this.axis = axis;
    diverging = axis.getLowerBound() < 0 && axis.getUpperBound() > 0;
    int[] stops = diverging ? DIVERGING : SEQUENTIAL;
    for (int shade = 0; shade < MISSING; shade++) {
      double position = shade * (stops.length - 1.0) / (MISSING - 1);
      int stop = Math.min(stops.length - 2, (int) position);
      colours[shade] = blend(stops[stop], stops[stop + 1], position - stop);
    }
    colours[MISSING] = MISSING_COLOUR;
  }

  public static int blend(int from, int to, double share) {
    int blend = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int start = (from >> shift) & 0xFF;
      blend |= (int) Math.round(start + share * (((to >> shift) & 0xFF) - start)) << shift;
    }
    return blend;
  }

  /** The index of a value's colour. What is below a logarithmic axis takes the lowest. */
  int shade(double value) {
    if (!Double.isFinite(value)) {
      return MISSING;
    }
    double share = share(Math.max(axis.getLowerBound(), Math.min(axis.getUpperBound(), value)));
    if (diverging) {
      double zero = share(0);
      share = 0.5 + (share - zero) / (2 * Math.max(zero, 1 - zero));
    }
    return (int) Math.round(share * (MISSING - 1));
  }

  private double share(double value) {
    double share = axis.valueToJava2D(value, UNIT, RectangleEdge.BOTTOM);
    return axis.isInverted() ? 1 - share : share;
  }

  public int rgb(double value) {
    return colours[shade(value)];
  }

  /** An image whose samples are shades. */
  BufferedImage image(int width, int height) {
    var model = new IndexColorModel(8, colours.length, colours, 0, false, -1, 0);
    return new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, model);
  }
}
