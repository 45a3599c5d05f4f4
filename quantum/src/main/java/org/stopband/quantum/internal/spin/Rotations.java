package org.stopband.quantum.internal.spin;

import org.stopband.quantum.internal.Arguments;

/** Directions and rotations in real space, as 3 × 3 matrices by rows. */
public final class Rotations {
  private Rotations() {}

  public static double length(String what, double x, double y, double z) {
    return Arguments.positive("the length of " + what, Math.hypot(Math.hypot(x, y), z));
  }

  public static double[] unit(String what, double x, double y, double z) {
    double length = length(what, x, y, z);
    return new double[] {x / length, y / length, z / length};
  }

  /** Rodrigues' formula for a right-handed turn: cos θ + sin θ (n ×) + (1 − cos θ) n nᵀ. */
  public static double[][] about(double x, double y, double z, double angle) {
    double[] axis = unit("the axis", x, y, z);
    double cos = Math.cos(Arguments.finite("the angle", angle));
    double sin = Math.sin(angle);
    double[][] rotation = new double[3][3];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        rotation[i][j] = (1 - cos) * axis[i] * axis[j];
      }
      rotation[i][i] += cos;
      rotation[i][(i + 1) % 3] -= sin * axis[(i + 2) % 3];
      rotation[i][(i + 2) % 3] += sin * axis[(i + 1) % 3];
    }
    return rotation;
  }

  /** The shortest turn that takes z to this direction; a half turn about y for −z. */
  public static double[][] fromZ(double x, double y, double z) {
    double[] target = unit("the new z axis", x, y, z);
    double across = Math.hypot(target[0], target[1]);
    double angle = Math.atan2(across, target[2]);
    return across == 0 ? about(0, 1, 0, angle) : about(-target[1], target[0], 0, angle);
  }
}
