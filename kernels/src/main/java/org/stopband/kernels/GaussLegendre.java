package org.stopband.kernels;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The n-point Gauss rule on [−1, 1], and the matrices that act on values at its nodes. */
public final class GaussLegendre {
  private static final Map<Integer, GaussLegendre> RULES = new ConcurrentHashMap<>();

  /** Ascending. */
  public final double[] nodes;

  public final double[] weights;

  /**
   * Entry (p, q), by rows, is the share of f(x_q) in the Legendre coefficient cₚ of the polynomial
   * through the nodes: (p + ½) w_q Pₚ(x_q).
   */
  public final double[] projection;

  /** Entry (q, r), by rows, is the share of f(x_r) in the integral of f from −1 to x_q. */
  public final double[] integration;

  private GaussLegendre(int points) {
    nodes = new double[points];
    weights = new double[points];
    projection = new double[points * points];
    integration = new double[points * points];
    double[][] legendre = new double[points][];
    for (int q = 0; q < points; q++) {
      double x = -Math.cos(Math.PI * (q + 0.75) / (points + 0.5));
      double slope = 0;
      for (int newtonStep = 0; newtonStep < 6; newtonStep++) {
        legendre[q] = polynomials(points, x);
        slope = points * (x * legendre[q][points] - legendre[q][points - 1]) / ((x - 1) * (x + 1));
        nodes[q] = x;
        x -= legendre[q][points] / slope;
      }
      weights[q] = 2 / ((1 - nodes[q]) * (1 + nodes[q]) * slope * slope);
      for (int p = 0; p < points; p++) {
        projection[p * points + q] = (p + 0.5) * weights[q] * legendre[q][p];
      }
    }
    for (int q = 0; q < points; q++) {
      for (int p = 0; p < points; p++) {
        double integral =
            p == 0 ? nodes[q] + 1 : (legendre[q][p + 1] - legendre[q][p - 1]) / (2 * p + 1);
        for (int r = 0; r < points; r++) {
          integration[q * points + r] += integral * projection[p * points + r];
        }
      }
    }
  }

  /** The shared rule with this many points. Its arrays must not be changed. */
  public static GaussLegendre of(int points) {
    return RULES.computeIfAbsent(points, GaussLegendre::new);
  }

  /** P₀(x) to Pₙ(x). */
  public static double[] polynomials(int degree, double x) {
    double[] values = new double[degree + 1];
    values[0] = 1;
    values[1] = x;
    for (int p = 1; p < degree; p++) {
      values[p + 1] = ((2 * p + 1) * x * values[p] - p * values[p - 1]) / (p + 1);
    }
    return values;
  }
}
