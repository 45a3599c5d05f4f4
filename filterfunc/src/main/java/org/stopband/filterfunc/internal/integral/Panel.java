package org.stopband.filterfunc.internal.integral;

import java.util.Arrays;
import java.util.List;
import org.stopband.kernels.GaussLegendre;

/**
 * An interval of frequencies with a Gauss rule, and what it found for each component: a pair of
 * sources, or that pair's leakage. The last Legendre coefficients of the integrand estimate the
 * error.
 */
public final class Panel {
  public static final int NODES = 32;
  public static final GaussLegendre RULE = GaussLegendre.of(NODES);
  private static final int LAST_TERMS = 4;

  /** A panel whose ends have a smaller ratio is a mere point on a logarithmic axis. */
  private static final double WIDE = 1.02;

  final double from;
  final double to;

  /** ∫ dω/2π Re(S F) and ∫ dω/2π Re F. */
  final double[] value;

  final double[] weight;

  /** The error that rounding in F causes, which no finer panel would lower. */
  final double[] rounding;

  /** By pair: ∫ dω/2π S, and a bit for each node at which F is rounding error alone. */
  final double[] variance;

  final int[] muted;

  private final double[] lastOfValue;
  private final double[] lastOfWeight;

  /** The error from a jump in S between an end and its nearest node. */
  private final double[] unseen;

  /** Re(S F) by component and node, kept only if the panel is wide, as few are. */
  private final double[][] products;

  Panel(double from, double to, int pairs, int components) {
    this.from = from;
    this.to = to;
    value = new double[components];
    weight = new double[components];
    rounding = new double[components];
    unseen = new double[components];
    products = new double[isWide() ? components : 0][];
    variance = new double[pairs];
    muted = new int[pairs];
    lastOfValue = new double[components * LAST_TERMS];
    lastOfWeight = new double[components * LAST_TERMS];
  }

  public static double[] nodes(double from, double to) {
    double[] nodes = new double[NODES];
    Arrays.setAll(nodes, q -> from + (to - from) / 2 * (1 + RULE.nodes[q]));
    return nodes;
  }

  static double[] nodes(List<Panel> panels) {
    return panels.stream()
        .flatMapToDouble(panel -> Arrays.stream(nodes(panel.from, panel.to)))
        .toArray();
  }

  /** dω/2π of a node. */
  double width(int node) {
    return RULE.weights[node] * (to - from) / (4 * Math.PI);
  }

  boolean isWide() {
    return to > WIDE * from;
  }

  /** The part of a wide panel's value that lies below a node. */
  double valueBelow(int component, int node) {
    double sum = 0;
    for (int q = 0; q < NODES; q++) {
      sum += RULE.integration[node * NODES + q] * products[component][q];
    }
    return sum * (to - from) / (4 * Math.PI);
  }

  /** The largest of the last coefficients of a function that is given at the nodes. */
  public static double roughness(double[] function) {
    double largest = 0;
    for (int term = 0; term < LAST_TERMS; term++) {
      largest = Math.max(largest, Math.abs(lastCoefficient(term, function)));
    }
    return largest;
  }

  private static double lastCoefficient(int term, double[] function) {
    double sum = 0;
    for (int q = 0; q < NODES; q++) {
      sum += RULE.projection[(NODES - 1 - term) * NODES + q] * function[q];
    }
    return sum;
  }

  void set(
      int component,
      double[] product,
      double[] filter,
      double[] roundingErrors,
      double unseenError) {
    for (int q = 0; q < NODES; q++) {
      value[component] += width(q) * product[q];
      weight[component] += width(q) * filter[q];
      rounding[component] += width(q) * roundingErrors[q];
    }
    unseen[component] = unseenError;
    if (isWide()) {
      products[component] = product;
    }
    for (int term = 0; term < LAST_TERMS; term++) {
      lastOfValue[component * LAST_TERMS + term] = lastCoefficient(term, product);
      lastOfWeight[component * LAST_TERMS + term] = lastCoefficient(term, filter);
    }
  }

  /** The error of ∫ dω/2π (S − floor) F that a finer panel could lower. */
  double error(int component, double floor) {
    double largest = 0;
    for (int k = component * LAST_TERMS; k < (component + 1) * LAST_TERMS; k++) {
      largest = Math.max(largest, Math.abs(lastOfValue[k] - floor * lastOfWeight[k]));
    }
    return Math.max(0, largest * (to - from) / (2 * Math.PI) - 2 * rounding[component])
        + unseen[component];
  }

  boolean canSplit() {
    return to - from > 4096 * Math.ulp(to);
  }
}
