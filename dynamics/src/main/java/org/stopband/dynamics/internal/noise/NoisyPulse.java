package org.stopband.dynamics.internal.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.dynamics.internal.equations.OpenSystem;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.internal.Names;
import org.stopband.pulse.internal.Terms;

/** A diagonalised pulse with the spectra of its noise. Safe to share between threads. */
public final class NoisyPulse {
  /** Times are doubles, so a shorter part of the pulse has a length of under four digits. */
  static final double SHORTEST = 1e-12;

  private static final double MOST_NUMBERS = 4e7;

  public final OpenSystem system;
  final Eigenframes frames;
  final List<SourceGroup> groups;

  /** The pulse's index of each source that has a spectrum, group by group. */
  final int[] sources;

  /** Their operators, without the trace. */
  private final List<ComplexMatrix> operators;

  /** For results at these times. */
  public NoisyPulse(OpenSystem system, NoiseModel noise, FrequencyRule rule, double[] times) {
    this.system = system;
    requireMemory(4.0 * system.segments.count(), system.segments.count() + " segments");
    frames = new Eigenframes(system.segments);
    Terms terms = system.segments.terms();
    // Without a duration no noise is drawn, and any scale serves to check the model.
    double duration = system.duration() > 0 ? system.duration() : 1;
    double shortest =
        DoubleStream.concat(Arrays.stream(system.segments.durations), Arrays.stream(times))
            .filter(length -> length > SHORTEST * duration)
            .min()
            .orElse(duration);
    groups = SourceGroup.of(terms, noise, rule, duration, shortest / 1000);
    sources =
        groups.stream()
            .flatMap(group -> group.matrix.pairs.stream().limit(group.size))
            .mapToInt(pair -> pair.a())
            .toArray();
    operators =
        Arrays.stream(sources)
            .mapToObj(k -> terms.sources.get(k).matrix().tracelessPart())
            .toList();
  }

  /** s B on a segment, in the eigenbasis of its Hamiltonian. */
  List<ComplexMatrix> couplings(int segment) {
    List<ComplexMatrix> couplings = new ArrayList<>();
    for (int k = 0; k < sources.length; k++) {
      double sensitivity = system.segments.sensitivities[sources[k]][segment];
      couplings.add(operators.get(k).conjugatedBy(frames.vectors(segment)).scaled(sensitivity, 0));
    }
    return couplings;
  }

  /** Refuses to store this many real d × d matrices, if they are too many. */
  void requireMemory(double matrices, String cause) {
    if (!(matrices * (system.dimension * (double) system.dimension + 8) <= MOST_NUMBERS)) {
      throw new IllegalArgumentException(
          "sampled noise on %s levels would need too much memory for %s"
              .formatted(system.dimension, cause));
    }
  }

  /** Draws the means of one source over equal parts of the pulse. For one thread. */
  public Function<RandomGenerator, double[]> traces(String source, int intervals) {
    List<String> names =
        Arrays.stream(sources).mapToObj(system.segments.terms().sourceNames::get).toList();
    int row = Names.indexOf("spectrum for", names, source);
    double length = system.duration() / intervals;
    if (length == 0) {
      throw new IllegalArgumentException("a trace needs a pulse that takes time, but it takes 0");
    }
    double[] edges = IntStream.rangeClosed(0, intervals).mapToDouble(k -> k * length).toArray();
    boolean[] sharp = new boolean[edges.length];
    Arrays.fill(sharp, true);
    double[] details = new double[intervals];
    Arrays.fill(details, length);
    var sampler = new StepNoise(groups, edges, sharp, details).sampler();
    return random -> Arrays.stream(sampler.apply(random)[row]).map(x -> x / length).toArray();
  }
}
