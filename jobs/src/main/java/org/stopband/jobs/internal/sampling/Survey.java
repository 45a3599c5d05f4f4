package org.stopband.jobs.internal.sampling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.jobs.internal.pulse.DecayKeys;
import org.stopband.jobs.internal.sampling.Listing.Run;
import org.stopband.jobs.internal.sampling.Sampled.Kind;
import org.stopband.kernels.Activity;
import org.stopband.pulse.Coefficient;
import org.stopband.pulse.internal.CoefficientSeries;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.features.BoundedFunction;
import org.stopband.pulse.internal.features.Enclosure;
import org.stopband.pulse.internal.features.FeatureSearch;
import org.stopband.pulse.internal.features.Features;
import org.stopband.pulse.internal.features.Features.Doubt;
import org.stopband.pulse.internal.features.Features.Flaw;
import org.stopband.pulse.internal.features.Stretch;

/**
 * Measures the {@link Departure}s on one {@link Listing}, and plans pieces that would resolve them.
 * Bounds come first, so no feature hides between the samples of the quadrature, and no carrier is
 * aliased.
 */
final class Survey {
  /** A span without slack that is this many segments long needs no samples. */
  private static final int LONG_SPAN = 1024;

  /** The pieces for one step of a {@link Stretch}: about 0.2 radians of a carrier each. */
  private static final int PIECES_PER_STEP = 24;

  /** The outer node of Gauss's rule of three points, over the length, and its weight. */
  private static final double NODE = Math.sqrt(0.15);

  private static final double WEIGHT = 5.0 / 18;

  /** The bounds that the searches may take together, beside a few for each segment. */
  private static final double SPARE_BOUNDS = 1e6;

  /** An expression that cannot be surveyed, at a time of its list. */
  record Obstacle(Sampled expression, Doubt doubt) {}

  final Map<Sampled, Departure> departures = new LinkedHashMap<>();
  @Nullable Obstacle obstacle;

  /** Whether any departure is only Cauchy's estimate. */
  boolean isLoose;

  private final JobExpressions job;
  private final Listing listing;
  private final double[] durations;
  private final boolean quick;
  private final double resolution;

  /** A bound on the generator, by segment. */
  private final double[] speeds;

  /** By segment: the pieces that its curvature asks for, and its stretches if it has features. */
  private final byte[] bends;

  private final Map<Integer, List<Stretch>> features = new HashMap<>();
  private double spareBounds;

  /** With {@code quick}, long spans are bounded as a whole. */
  Survey(JobExpressions job, Listing listing, boolean quick) {
    this.job = job;
    this.listing = listing;
    this.quick = quick;
    durations = listing.segments.durations;
    resolution =
        Math.ulp(
            Math.max(
                listing.edges[durations.length],
                listing.segments.modulations.stream()
                    .mapToDouble(series -> 2 * series.times[durations.length - 1])
                    .max()
                    .orElse(0)));
    bends = new byte[durations.length];
    speeds = speeds();
    spareBounds = SPARE_BOUNDS + 16.0 * durations.length;
    for (Run run : listing.runs) {
      for (Sampled expression :
          Stream.concat(run.own().stream(), JobExpressions.changing(job.shared, run.own()).stream())
              .toList()) {
        if (expression.norm() > 0 || expression.kind() == Kind.SENSITIVITY) {
          new Pass(expression, run).span(run.first(), run.end());
        }
      }
    }
  }

  private double[] speeds() {
    Segments segments = listing.segments;
    double[] bounds = new double[durations.length];
    Arrays.setAll(bounds, segment -> job.norm(segments.drifts.get(segment)));
    for (int k = 0; k < segments.weights.length; k++) {
      addTo(bounds, job.norm(segments.terms().operators.get(k).operator()), segments.weights[k]);
    }
    for (DecayKeys.Decay decay : job.decays) {
      Coefficient rate = decay.rate().orElse(Coefficient.ofTime(time -> 1));
      addTo(
          bounds,
          job.norm(decay),
          CoefficientSeries.ofRate("a decay", rate, durations)
              .values(segments.terms().controlNames, durations, segments.amplitudes));
    }
    return bounds;
  }

  private static void addTo(double[] bounds, double norm, double[] weights) {
    for (int segment = 0; segment < bounds.length; segment++) {
      bounds[segment] += norm * Math.abs(weights[segment]);
    }
  }

  /**
   * The lengths of pieces that resolve a segment.
   *
   * @param least the fewest pieces of a segment
   * @param most the most that a fast Hamiltonian alone may ask for, so that no harmonic of the
   *     pieces is resonant
   */
  double[] pieces(int segment, int least, int most) {
    DoubleStream.Builder lengths = DoubleStream.builder();
    for (Stretch stretch : stretches(segment)) {
      double count = count(segment, stretch, least, most);
      for (int piece = 0; piece < count; piece++) {
        lengths.add(stretch.length() / count);
      }
    }
    return lengths.build().toArray();
  }

  /** The number of all {@link #pieces}. */
  double count(int least, int most) {
    double count = 0;
    for (int segment = 0; segment < durations.length; segment++) {
      for (Stretch stretch : stretches(segment)) {
        count += count(segment, stretch, least, most);
      }
    }
    return count;
  }

  private double count(int segment, Stretch stretch, int least, int most) {
    double ofSegment =
        Math.max(
            Math.max(least, bends[segment]), Math.min(most, durations[segment] * speeds[segment]));
    return stretch.length() == 0
        ? 1
        : Math.ceil(
            Math.max(
                ofSegment * (stretch.length() / durations[segment]),
                PIECES_PER_STEP * stretch.length() / stretch.step()));
  }

  private List<Stretch> stretches(int segment) {
    List<Stretch> found = features.isEmpty() ? null : features.get(segment);
    return found == null ? whole(segment) : found;
  }

  private List<Stretch> whole(int segment) {
    return List.of(new Stretch(0, durations[segment], Double.POSITIVE_INFINITY, 0));
  }

  /** One expression along one run. */
  private final class Pass {
    private final Sampled expression;
    private final Run run;
    private final Departure sum;

    /** The mean of |f| at some midpoints. */
    private final double mean;

    Pass(Sampled expression, Run run) {
      this.expression = expression;
      this.run = run;
      sum = departures.computeIfAbsent(expression, unused -> new Departure());
      double weighted = 0;
      double length = 0;
      for (int segment = run.first();
          segment < run.end();
          segment += 1 + (run.end() - run.first()) / 64) {
        if (durations[segment] > 0) {
          weighted +=
              durations[segment] * Math.abs(on(segment).applyAsDouble(listing.middle(segment)));
          length += durations[segment];
        }
      }
      mean = length > 0 ? weighted / length : 0;
    }

    private BoundedFunction on(int segment) {
      return listing.function(expression, run, segment, segment + 1);
    }

    /** The segments from {@code first} to before {@code end}. */
    void span(int first, int end) {
      double from = listing.edges[first] + 16 * resolution;
      double to = listing.edges[end] - 16 * resolution;
      if (obstacle != null || !(from < to)) {
        return;
      }
      // Just inside the edges, where a jump is harmless.
      BoundedFunction function = listing.function(expression, run, first, end);
      Enclosure bound = function.enclose(Enclosure.time(from, to));
      if (bound.slack() <= 1e-13 * mean) {
        resolved(first, end, bound);
      } else if (end - first > 1) {
        Activity.check();
        span(first, (first + end) >>> 1);
        span((first + end) >>> 1, end);
      } else {
        search(first, function, from, to);
      }
    }

    private void resolved(int first, int end, Enclosure bound) {
      double length = listing.edges[end] - listing.edges[first];
      double longest = Arrays.stream(durations, first, end).max().orElse(0);
      if (!quick
          || LONG_SPAN * longest > length
          || (job.model.pulses.hasHardware() && expression.kind() == Kind.SENSITIVITY)) {
        for (int segment = first; segment < end; segment++) {
          measure(segment, on(segment), whole(segment));
        }
        return;
      }
      // By Cauchy, |f′| ≤ 2 radius/length and |f″| ≤ 8 radius/length².
      isLoose = true;
      double spread = bound.radius() * longest / length / 2;
      sum.area += bound.radius() * longest * longest / length / 3;
      sum.turned +=
          spread
              * length
              * Math.min(1, longest * Arrays.stream(speeds, first, end).max().orElse(0));
      sum.wander = Math.max(sum.wander, spread * longest);
      sum.squaredError += 4 * spread * spread * length;
      sum.size += mean * length;
      sum.squares += mean * mean * length;
    }

    private void search(int segment, BoundedFunction function, double from, double to) {
      var search = new FeatureSearch(function, resolution, 0.25);
      Features found = search.between(from, to, mean);
      spareBounds -= search.work();
      if (found.doubt.isPresent() || spareBounds < 0) {
        obstacle = new Obstacle(expression, found.doubt.orElse(new Doubt(Flaw.UNSETTLED, from)));
        return;
      }
      List<Stretch> stretches = found.stretches(listing.edges[segment], durations[segment]);
      features.merge(segment, stretches, Stretch::common);
      measure(segment, time -> found.value(function, time), stretches);
    }

    private void measure(int segment, DoubleUnaryOperator function, List<Stretch> stretches) {
      double length = durations[segment];
      if (length == 0) {
        return;
      }
      // Under hardware, a sensitivity keeps the time of the generator's sample.
      double held =
          expression.kind() == Kind.SENSITIVITY
              ? listing
                  .segments
                  .sensitivities[listing.segments.terms().source(expression.name())][segment]
              : function.applyAsDouble(listing.middle(segment));
      double area = 0;
      double size = 0;
      double spread = 0;
      double finest = length;
      for (Stretch stretch : stretches) {
        int parts = (int) Math.max(1, Math.ceil(2 * stretch.length() / stretch.step()));
        double width = stretch.length() / parts;
        double before = spread;
        for (int node = 0; node < 3 * parts; node++) {
          int part = node / 3;
          int side = node % 3 - 1;
          double value =
              function.applyAsDouble(
                  listing.edges[segment]
                      + stretch.inside(stretch.start() + width * (part + 0.5 + side * NODE)));
          if (Double.isFinite(value)) {
            double weight = width * (side == 0 ? 1 - 2 * WEIGHT : WEIGHT);
            area += weight * (value - held);
            spread += weight * Math.abs(value - held);
            size += weight * Math.abs(value);
            sum.squares += weight * value * value;
            sum.squaredError += weight * (value - held) * (value - held);
          }
        }
        // A far tail or a kink has short steps, but no weight.
        if (spread - before > 0.1 * spread && spread - before > 0.01 * mean * length) {
          finest = Math.min(finest, stretch.step());
        }
      }
      sum.area += Math.abs(area);
      sum.turned += spread * Math.min(1, length * speeds[segment]);
      sum.wander = Math.max(sum.wander, spread);
      sum.size += size;
      // A carrier that turns by θ in the segment has spread/size ≈ θ/4.
      double bend =
          spread == 0 ? 0 : 16 * spread / Math.max(size, length * Math.max(mean, Math.abs(held)));
      bends[segment] = (byte) Math.max(bends[segment], Math.ceil(bend));
      sum.toResolve = Math.max(sum.toResolve, finest < length ? 4 * length / finest : 1);
    }
  }
}
