package org.stopband.plotting.internal.bloch;

import static java.lang.Math.cos;
import static java.lang.Math.sin;

import org.stopband.quantum.internal.Arguments;

/** An orthographic view, as a right-handed frame: right × up points at the viewer. */
public record Camera(BlochVector right, BlochVector up, BlochVector near) {
  /**
   * The angles are in degrees. The frame follows from them alone, so the poles are no exception.
   */
  public static Camera of(double azimuth, double elevation) {
    if (!(Math.abs(elevation) <= 90)) {
      throw new IllegalArgumentException(
          "the elevation must be from -90 to 90 degrees, but is " + elevation);
    }
    double turn = Math.toRadians(Arguments.finite("the azimuth", azimuth));
    double tilt = Math.toRadians(elevation);
    return new Camera(
        new BlochVector(-sin(turn), cos(turn), 0),
        new BlochVector(-sin(tilt) * cos(turn), -sin(tilt) * sin(turn), cos(tilt)),
        new BlochVector(cos(tilt) * cos(turn), cos(tilt) * sin(turn), sin(tilt)));
  }

  /** The point with x to the right, y upwards and z towards the viewer. */
  BlochVector view(BlochVector point) {
    return new BlochVector(right.dot(point), up.dot(point), near.dot(point));
  }
}
