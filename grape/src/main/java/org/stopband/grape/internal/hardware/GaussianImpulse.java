package org.stopband.grape.internal.hardware;

import org.stopband.kernels.GaussLegendre;

/** h = exp(−t²/2σ²)/(σ√2π). */
public final class GaussianImpulse extends FiniteImpulse {
  /** In units of σ. The area beyond is 10⁻¹⁹. */
  private static final double REACH = 9;

  /** Exact to rounding on a panel no wider than σ. */
  private static final GaussLegendre RULE = GaussLegendre.of(8);

  private final double deviation;

  public GaussianImpulse(double deviation) {
    this.deviation = deviation;
  }

  @Override
  double earliest() {
    return -latest();
  }

  @Override
  double latest() {
    return REACH * deviation;
  }

  @Override
  double integral(Line line) {
    double from = Math.max(line.from(), earliest());
    double to = Math.min(line.to(), latest());
    double left = line.at(from);
    double right = line.at(to);
    double start = from / deviation;
    double width = (to - from) / deviation;
    int panels = Math.max(1, (int) Math.ceil(width));
    double sum = 0;
    for (int panel = 0; panel < panels; panel++) {
      for (int node = 0; node < RULE.nodes.length; node++) {
        double fraction = (panel + (1 + RULE.nodes[node]) / 2) / panels;
        double x = start + fraction * width;
        sum += RULE.weights[node] * (left + fraction * (right - left)) * Math.exp(-x * x / 2);
      }
    }
    return sum * width / (2 * panels * Math.sqrt(2 * Math.PI));
  }
}
