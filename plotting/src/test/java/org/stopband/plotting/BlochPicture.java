package org.stopband.plotting;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.jfree.chart.ChartRenderingInfo;

/** A drawn sphere, read in radii to the right of and above its centre. */
final class BlochPicture {
  private static final int SCALE = 3;

  private final BufferedImage image;
  final Rectangle2D sphere;

  BlochPicture(Figure figure) {
    var info = new ChartRenderingInfo();
    image = figure.chart().createBufferedImage(SCALE * 300, SCALE * 240, 300, 240, info);
    sphere = info.getPlotInfo().getDataArea();
  }

  int at(double right, double up) {
    double x = sphere.getCenterX() + right * sphere.getWidth() / 2;
    double y = sphere.getCenterY() - up * sphere.getWidth() / 2;
    return image.getRGB((int) (SCALE * x), (int) (SCALE * y)) & 0xFFFFFF;
  }

  /** The colour at a point of space, after turning the viewer onto the x axis. */
  int at(double[] point, double azimuth, double elevation) {
    double length = Math.hypot(point[0], point[1]);
    double angle = Math.atan2(point[1], point[0]) - Math.toRadians(azimuth);
    double ahead = length * Math.cos(angle);
    double rise = Math.atan2(point[2], ahead) - Math.toRadians(elevation);
    return at(length * Math.sin(angle), Math.hypot(ahead, point[2]) * Math.sin(rise));
  }

  static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }
}
