package org.stopband.plotting.internal.bloch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something on a Bloch sphere.
 *
 * @param times one for each point of a trajectory, and otherwise none
 * @param text what an annotation says
 */
@SuppressWarnings("ArrayRecordComponent")
public record SphereItem(
    Kind kind,
    List<BlochVector> points,
    double[] times,
    String text,
    String name,
    @Nullable Integer colour) {
  /** How the points are drawn. */
  public enum Kind {
    DOTS,
    ARROW,
    TRAJECTORY,
    TEXT
  }

  public SphereItem with(String otherName, @Nullable Integer otherColour) {
    return new SphereItem(kind, points, times, text, otherName, otherColour);
  }

  boolean isColouredByTime() {
    return kind == Kind.TRAJECTORY && colour == null;
  }
}
