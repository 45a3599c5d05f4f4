package org.stopband.filterfunc.internal.integral;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.stopband.pulse.internal.spectrum.SpectralMatrix;
import org.stopband.pulse.internal.spectrum.SpectrumException;

/**
 * What one source's integrals still lack towards zero frequency. The panels there come in steps of
 * a fixed ratio, so a power law continues as a geometric series, and diverges if that does.
 */
public final class LowFrequencyTail {
  /** Each step ends at this multiple of its start. */
  public static final double RATIO = 8;

  /**
   * In units of 1/τ: no double helps below the first, and no real spectrum levels off below the
   * second.
   */
  static final double LOWEST = 1e-120;

  public static final double DIVERGENT_BELOW = 1e-24;

  /** A step whose rounding error is a larger share than this tells nothing of the ratio. */
  private static final double TRUSTED_ROUNDING = 1e-6;

  private final PanelMesh mesh;
  private final SpectralMatrix.Pair pair;
  private final int source;
  private final double min;
  private final double bottom;
  private final double duration;

  /**
   * Where F rises clear of rounding error. A pulse that cancels slow noise puts this above the
   * bottom.
   */
  private final double trusted;

  LowFrequencyTail(
      PanelMesh mesh, SpectralMatrix spectra, int source, double bottom, double duration) {
    this.mesh = mesh;
    this.source = source;
    this.bottom = bottom;
    this.duration = duration;
    pair = spectra.pairs.get(source);
    min = spectra.low(pair);
    double edge = bottom;
    while (edge * duration < 1 && isRounding(edge)) {
      edge *= RATIO;
    }
    trusted = edge;
  }

  private boolean isRounding(double from) {
    return step(from, panel -> panel.muted[source] == 0 ? 0 : panel.variance[source]) > 0
        || step(from, panel -> panel.rounding[source])
            > TRUSTED_ROUNDING * step(from, panel -> panel.value[source]);
  }

  /** Whether lower panels would add nothing but rounding error. */
  boolean isLostInRounding() {
    return trusted > bottom && !hasFeatureBelow(bottom);
  }

  /** What ∫ S F lacks, or infinity while that cannot be told. */
  double ofInfidelity() {
    ToDoubleFunction<Panel> value = panel -> panel.value[source];
    // From 1/τ up, F follows no power law, and a pulse that is silent up to there has nothing
    // below.
    if (trusted * duration > 0.1) {
      return 0;
    }
    double rest = below(trusted, value);
    if (rest == Double.POSITIVE_INFINITY && (isLostInRounding() || isDeepEnough())) {
      throw divergence(pair, min, "the infidelity");
    }
    return rest == 0 ? 0 : Math.abs(rest - mesh.sum(0, trusted, value));
  }

  /** What ∫ S lacks, or infinity. If it is {@code needed}, a divergence is refused. */
  double ofVariance(boolean needed) {
    double rest = below(bottom, panel -> panel.variance[source]);
    if (needed && rest == Double.POSITIVE_INFINITY && isDeepEnough()) {
      throw divergence(
          pair, min, "the variance, which frequency shifts and pulse correlations feel,");
    }
    return rest;
  }

  /** The series that the two steps above an edge begin. */
  private double below(double edge, ToDoubleFunction<Panel> quantity) {
    if (min >= edge) {
      return 0;
    }
    if (hasFeatureBelow(bottom)) {
      return Double.POSITIVE_INFINITY;
    }
    double last = step(edge, quantity);
    double ratio = last / step(RATIO * edge, quantity);
    return last == 0 ? 0 : ratio < 0.999 ? last * ratio / (1 - ratio) : Double.POSITIVE_INFINITY;
  }

  private double step(double from, ToDoubleFunction<Panel> quantity) {
    return Math.abs(mesh.sum(from, RATIO * from, quantity));
  }

  private boolean hasFeatureBelow(double edge) {
    return Arrays.stream(mesh.edges)
        .anyMatch(feature -> feature > 2 * min && feature < RATIO * RATIO * edge);
  }

  private boolean isDeepEnough() {
    return bottom * duration <= LOWEST
        || (bottom * duration < DIVERGENT_BELOW
            && (mesh.edges.length == 0 || mesh.edges[0] > RATIO * RATIO * bottom));
  }

  public static SpectrumException divergence(SpectralMatrix.Pair pair, double min, String what) {
    return new SpectrumException(
        pair.nameA(),
        pair.nameA(),
        "%s diverges at low frequency; give the band a %smin, such as 2π over the time between calibrations"
            .formatted(what, min > 0 ? "higher " : ""));
  }
}
