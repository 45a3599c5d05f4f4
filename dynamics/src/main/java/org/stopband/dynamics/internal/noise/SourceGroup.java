package org.stopband.dynamics.internal.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.internal.Terms;
import org.stopband.pulse.internal.spectrum.SpectralMatrix;
import org.stopband.pulse.internal.spectrum.SpectralMatrix.Pair;
import org.stopband.pulse.internal.spectrum.SpectrumException;

/**
 * Noise sources that are correlated with each other and with no others, and their spectra on panels
 * that resolve them. Safe to share between threads.
 */
final class SourceGroup {
  private static final double TOLERANCE = 1e-6;
  private static final int MOST_OCTAVES = 100;
  private static final int MOST_BISECTIONS = 200_000;

  final SpectralMatrix matrix;
  final int size;

  /** The place of its first source among the sources of all groups. */
  final int first;

  /** Ascending, without gaps, and none wider than an octave. */
  final List<FrequencyPanel> panels = new ArrayList<>();

  /** By pair: the quasi-static covariance, and that of the noise below the panels. */
  final double[] statics;

  private final double low;
  private final double high;
  private int bisections;

  private SourceGroup(SpectralMatrix matrix, int first, double duration, double shortest) {
    this.matrix = matrix;
    this.first = first;
    size = matrix.sources;
    statics = matrix.staticCovariances();
    low = matrix.pairs.stream().mapToDouble(matrix::low).min().orElseThrow();
    high = matrix.pairs.stream().mapToDouble(matrix::high).max().orElseThrow();
    if (low < high) {
      resolve(coarsePanels(duration, shortest), duration);
    }
  }

  /** The groups of a model, for times from {@code shortest} up to {@code duration}. */
  static List<SourceGroup> of(
      Terms terms, NoiseModel noise, FrequencyRule rule, double duration, double shortest) {
    noise.sources().forEach(terms::source);
    List<String> left = new ArrayList<>(terms.sourceNames);
    left.retainAll(noise.sources());
    List<SourceGroup> groups = new ArrayList<>();
    for (int first = 0; !left.isEmpty(); ) {
      List<String> names = new ArrayList<>(List.of(left.remove(0)));
      for (int k = 0; k < names.size(); k++) {
        String name = names.get(k);
        names.addAll(left.stream().filter(other -> noise.areCorrelated(name, other)).toList());
        left.removeAll(names);
      }
      var matrix = new SpectralMatrix(terms, noise.only(names.toArray(String[]::new)), rule);
      groups.add(new SourceGroup(matrix, first, duration, shortest));
      first += names.size();
    }
    return groups;
  }

  private List<FrequencyPanel> coarsePanels(double duration, double shortest) {
    var edges = new TreeSet<Double>();
    Arrays.stream(matrix.knots()).forEach(edges::add);
    for (Pair pair : matrix.pairs) {
      edges.addAll(List.of(matrix.low(pair), matrix.high(pair)));
    }
    edges.addAll(List.of(1 / duration, 1 / shortest));
    edges.removeIf(edge -> edge < low || edge > high || edge == 0 || edge.isInfinite());
    if (low == 0) {
      edges.add(openBottom(edges.first()));
    }
    if (high == Double.POSITIVE_INFINITY) {
      edges.add(openTop(edges.last()));
    }
    List<FrequencyPanel> coarse = new ArrayList<>();
    double from = edges.first();
    for (double edge : edges) {
      while (from < edge) {
        double to = Math.min(edge, 2 * from);
        coarse.add(new FrequencyPanel(matrix, from, to));
        from = to;
      }
    }
    return coarse;
  }

  /** Descends by octaves. What remains is a geometric series, and counts as static. */
  private double openBottom(double start) {
    double[] total = new double[statics.length];
    double[] last = new double[statics.length];
    double[] ratio = new double[statics.length];
    double edge = start;
    for (int octave = 0; octave < 20 || !isNegligible(last, total); octave++, edge /= 2) {
      if (octave == MOST_OCTAVES || (octave >= 20 && Arrays.stream(ratio).anyMatch(r -> r > 4))) {
        addSeries(last, total, ratio);
        break;
      }
      var panel = new FrequencyPanel(matrix, edge / 2, edge);
      for (int pair = 0; pair < total.length; pair++) {
        double variance = panel.integral(panel.re[pair], 0);
        ratio[pair] = pair >= size || last[pair] == 0 ? 0 : variance / last[pair];
        last[pair] = variance;
        total[pair] += variance;
      }
    }
    return edge;
  }

  private void addSeries(double[] last, double[] total, double[] ratio) {
    for (int source = 0; source < size; source++) {
      if (last[source] <= TOLERANCE * total[source]) {
        ratio[source] = 0;
      } else if (ratio[source] > 1 - TOLERANCE) {
        throw refusal(
            source,
            "the variance diverges at low frequencies, so the noise cannot be sampled; give the band a min");
      }
    }
    for (int index = 0; index < last.length; index++) {
      Pair pair = matrix.pairs.get(index);
      double mean = Math.sqrt(ratio[pair.ownA()] * ratio[pair.ownB()]);
      statics[index] += last[index] * mean / (1 - mean);
    }
  }

  /** Climbs by octaves until ∫ dω S/ω², the variance of the noise's integral, has converged. */
  private double openTop(double start) {
    double[] total = new double[size];
    double[] last = new double[size];
    double edge = start;
    for (int octave = 0; octave < 10 || !isNegligible(last, total); octave++, edge *= 2) {
      var panel = new FrequencyPanel(matrix, edge, 2 * edge);
      for (int source = 0; source < size; source++) {
        last[source] = panel.integral(panel.re[source], 2);
        total[source] += last[source];
        if (octave == 2 * MOST_OCTAVES && last[source] > TOLERANCE * total[source]) {
          throw refusal(
              source,
              "the noise's integral over time diverges at high frequencies; give the band a max");
        }
      }
    }
    return edge;
  }

  private boolean isNegligible(double[] last, double[] total) {
    return IntStream.range(0, size).noneMatch(source -> last[source] > TOLERANCE * total[source]);
  }

  /**
   * An error is also small enough if it is so against all the noise from ten octaves lower upwards,
   * as a pulse feels it. Otherwise the side lobes of a spectrum would be followed without end.
   */
  private void resolve(List<FrequencyPanel> coarse, double duration) {
    double[][] above = new double[coarse.size() + 1][size];
    for (int k = coarse.size() - 1; k >= 0; k--) {
      FrequencyPanel panel = coarse.get(k);
      for (int source = 0; source < size; source++) {
        above[k][source] =
            above[k + 1][source] + panel.integral(panel.re[source], 0) * felt(panel, duration);
      }
    }
    int lower = 0;
    for (FrequencyPanel panel : coarse) {
      while (coarse.get(lower).high < panel.low / 1024) {
        lower++;
      }
      double share = 1e-3 * TOLERANCE / felt(panel, duration);
      bisect(panel, Arrays.stream(above[lower]).map(weight -> share * weight).toArray());
    }
  }

  private static double felt(FrequencyPanel panel, double duration) {
    return Math.pow(Math.max(1, panel.middle() * duration), -2);
  }

  private void bisect(FrequencyPanel panel, double[] floors) {
    double[] allowed = new double[size];
    Arrays.setAll(allowed, a -> floors[a] + TOLERANCE * panel.integral(panel.re[a], 0));
    for (int index = 0; index < statics.length && panel.halfWidth() > 1e-13 * panel.high; index++) {
      Pair pair = matrix.pairs.get(index);
      double error = panel.error(panel.re[index]) + panel.error(panel.im[index]);
      if (error
          > Math.sqrt(allowed[pair.ownA()]) * Math.sqrt(allowed[pair.ownB()]) + Double.MIN_NORMAL) {
        if (++bisections > MOST_BISECTIONS) {
          throw refusal(
              index,
              "the spectrum has too much detail to be sampled, near omega = %s; smooth it, or give the band a lower max"
                  .formatted(panel.low));
        }
        bisect(new FrequencyPanel(matrix, panel.low, panel.middle()), floors);
        bisect(new FrequencyPanel(matrix, panel.middle(), panel.high), floors);
        return;
      }
    }
    panels.add(panel);
  }

  /** The part of a panel within a range that overlaps it. */
  FrequencyPanel cut(FrequencyPanel panel, double from, double to) {
    return from <= panel.low && to >= panel.high
        ? panel
        : new FrequencyPanel(matrix, Math.max(from, panel.low), Math.min(to, panel.high));
  }

  /** The frequency above which there is no noise. */
  double top() {
    for (int k = panels.size() - 1; k >= 0; k--) {
      if (!isZero(panels.get(k).re)) {
        return panels.get(k).high;
      }
    }
    return 0;
  }

  boolean isOpenAbove() {
    return high == Double.POSITIVE_INFINITY;
  }

  boolean isReal() {
    return panels.stream().allMatch(panel -> isZero(panel.im));
  }

  /** Whether the spectra are the same at all frequencies from zero to infinity. */
  boolean isWhite() {
    for (FrequencyPanel panel : panels) {
      for (int pair = 0; pair < statics.length; pair++) {
        double level = panels.get(0).re[pair][0];
        if (Arrays.stream(panel.re[pair]).anyMatch(value -> value != level)) {
          return false;
        }
      }
    }
    return low == 0 && isOpenAbove() && isReal();
  }

  private static boolean isZero(double[][] values) {
    return Arrays.stream(values).flatMapToDouble(Arrays::stream).allMatch(value -> value == 0);
  }

  /** The symmetric matrix of one number for each pair. */
  double[][] symmetric(double[] byPair) {
    double[][] full = new double[size][size];
    for (int index = 0; index < byPair.length; index++) {
      Pair pair = matrix.pairs.get(index);
      full[pair.ownA()][pair.ownB()] = byPair[index];
      full[pair.ownB()][pair.ownA()] = byPair[index];
    }
    return full;
  }

  SpectrumException refusal(int pair, String problem) {
    return new SpectrumException(
        matrix.pairs.get(pair).nameA(), matrix.pairs.get(pair).nameB(), problem);
  }
}
