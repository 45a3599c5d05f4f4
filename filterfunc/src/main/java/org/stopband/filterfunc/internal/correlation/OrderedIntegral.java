package org.stopband.filterfunc.internal.correlation;

import static org.stopband.kernels.simd.Strided.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.filterfunc.internal.transform.ForwardTransform;
import org.stopband.filterfunc.internal.transform.FrequencyBlocks;
import org.stopband.filterfunc.internal.transform.SeriesBatch;
import org.stopband.filterfunc.internal.transform.TogglingFrame;
import org.stopband.filterfunc.internal.transform.Transform;
import org.stopband.filterfunc.internal.transform.TransformChain;
import org.stopband.filterfunc.internal.transform.TransformEvaluator;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.dense.Conjugation;
import org.stopband.kernels.simd.MatrixLanes;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.SequenceEvaluator;
import org.stopband.pulse.internal.Structure;
import org.stopband.pulse.internal.Terms;
import org.stopband.pulse.internal.register.Embedding;
import org.stopband.pulse.internal.register.Overlay;
import org.stopband.pulse.internal.register.Placement;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/**
 * Mₖₗ = Σ ∫₀^τ dt ∫₀^t dt′ ⟨bₐ(t) bᵦ(t′)⟩ B̃ₐₖ(t) B̃ᵦₗ(t′), for packed entries k and l: a real d² ×
 * d² matrix for each output of some {@link Correlator}s.
 *
 * <p>Where t and t′ lie in different parts, the integral is a product of their transforms. What
 * remains lies within one segment; a long one is a short one repeated.
 */
public final class OrderedIntegral extends SequenceEvaluator<OrderedIntegral.Value> {
  /** The matrices of a part, by output, and its transform. */
  @SuppressWarnings("ArrayRecordComponent")
  record Value(Transform transform, double[][] matrices) {}

  private static final int MOST_RUNS = 16;
  private static final int LEAST_SEGMENTS_PER_RUN = 12;

  /** How many numbers the values of all runs may hold together. */
  private static final int NUMBERS_IN_RUNS = 1 << 21;

  private final double[] omega;
  private final FrequencyBlocks blocks;
  private final List<Correlator> correlators;
  private final int outputs;

  /** The kernels of the last step, which equal steps share. */
  private double kernelHalfStep = -1;

  private List<double[]> kernels = List.of();

  private OrderedIntegral(double[] omega, List<Correlator> correlators, int outputs) {
    this.omega = omega;
    this.blocks = new FrequencyBlocks(omega);
    this.correlators = correlators;
    this.outputs = outputs;
  }

  /** M by rows, for each output. */
  public static double[][] of(
      PulseSequence pulse, double[] omega, List<Correlator> correlators, int outputs) {
    Dims.superoperatorSize(pulse.dims());
    return new OrderedIntegral(omega, correlators, outputs).evaluate(pulse).matrices;
  }

  @Override
  protected Value evaluateSegments(Segments segments) {
    var frames = new Eigenframes(segments);
    int halvings =
        halvings(IntStream.range(0, frames.count()).mapToDouble(frames::halfAngle).max().orElse(0));
    if (!EqualSteps.pays(segments, halvings, correlators, omega.length)) {
      return inRuns(frames);
    }
    var frame =
        new TogglingFrame(
            halvings == 0 ? frames : new Eigenframes(halved(segments, halvings)),
            blocks,
            TogglingFrame.LARGEST_HALF_ANGLE);
    return new Value(
        ForwardTransform.of(frame), new EqualSteps(frame, omega).integrate(correlators, outputs));
  }

  private static int halvings(double halfAngle) {
    double ratio = halfAngle / SegmentKernel.LARGEST_HALF_ANGLE;
    return ratio <= 1 ? 0 : Math.getExponent(ratio) + 1;
  }

  private static Segments halved(Segments segments, int times) {
    int[] origins = IntStream.range(0, segments.count() << times).map(k -> k >> times).toArray();
    return segments.select(
        origins,
        Arrays.stream(origins)
            .mapToDouble(k -> Math.scalb(segments.durations[k], -times))
            .toArray());
  }

  /** A fixed number of runs of segments, whatever the threads, each summed by itself. */
  private Value inRuns(Eigenframes frames) {
    Segments segments = frames.segments;
    int count = segments.count();
    double area = Math.pow(frames.dimension, 2);
    double numbers = area * (outputs * area + 2.0 * segments.sensitivities.length * omega.length);
    int affordable = Math.min(count / LEAST_SEGMENTS_PER_RUN, (int) (NUMBERS_IN_RUNS / numbers));
    Value[] runs = new Value[Integer.highestOneBit(Math.max(1, Math.min(MOST_RUNS, affordable)))];
    Parallel.forEach(
        runs.length,
        (1e6 + 4 * area * numbers) * count / runs.length,
        run ->
            runs[run] =
                new OrderedIntegral(omega, correlators, outputs)
                    .ofRun(
                        frames,
                        (int) ((long) run * count / runs.length),
                        (int) ((run + 1L) * count / runs.length)));
    if (runs.length == 1) {
      return runs[0];
    }
    Chain<Value> chain = newChain(segments.terms());
    Arrays.stream(runs).forEach(chain::append);
    return chain.finish();
  }

  private Value ofRun(Eigenframes frames, int first, int end) {
    Segments segments = frames.segments;
    Chain<Value> chain = newChain(segments.terms());
    for (int segment = first; segment < end; segment++) {
      int halvings = halvings(frames.halfAngle(segment));
      Value value =
          ofShort(
              segments.select(
                  new int[] {segment},
                  new double[] {Math.scalb(segments.durations[segment], -halvings)}));
      for (int k = 0; k < halvings; k++) {
        value = join(segments.terms(), value, value);
      }
      chain.append(value);
    }
    return chain.finish();
  }

  /** M = cₐ T cᵦᵀ, from the Legendre coefficients c of one segment. */
  private Value ofShort(Segments single) {
    var frame =
        new TogglingFrame(new Eigenframes(single), blocks, TogglingFrame.LARGEST_HALF_ANGLE);
    int area = frame.area;
    var value = new Value(ForwardTransform.of(frame), new double[outputs][area * area]);
    if (frame.groups.isEmpty()) {
      return value;
    }
    int terms = frame.mostTerms;
    double[] coefficients = coefficients(frame);
    if (frame.frames.halfStep(0) != kernelHalfStep) {
      kernelHalfStep = frame.frames.halfStep(0);
      kernels = correlators.stream().map(new SegmentKernel(omega, kernelHalfStep)::of).toList();
    }
    for (int k = 0; k < correlators.size(); k++) {
      int a = single.terms().sourceNames.indexOf(correlators.get(k).later());
      int b = single.terms().sourceNames.indexOf(correlators.get(k).earlier());
      if (a >= 0 && b >= 0) {
        double[] earlier = Matrices.transposed(coefficients, b * area * terms, area, terms);
        double[] halfway = new double[terms * area];
        frame.simd.multiplyAdd(
            terms,
            area,
            terms,
            rows(kernels.get(k), 0, SegmentKernel.TERMS),
            rows(earlier, 0, area),
            rows(halfway, 0, area));
        frame.simd.multiplyAdd(
            area,
            area,
            terms,
            rows(coefficients, a * area * terms, terms),
            rows(halfway, 0, area),
            rows(value.matrices[correlators.get(k).output()], 0, area));
      }
    }
    return value;
  }

  /** Those of a frame of one segment, by row of a tile and then by term. */
  private static double[] coefficients(TogglingFrame frame) {
    var series = new SeriesBatch(frame);
    series.select(0);
    double[] coefficients = new double[frame.rows * frame.mostTerms];
    for (int source = 0, at = 0; source < frame.sources; source++) {
      MatrixLanes unscaled = series.coefficients(source, frame.mostTerms);
      for (int entry = 0; entry < frame.area; entry++) {
        for (int p = 0; p < frame.mostTerms; p++) {
          coefficients[at++] =
              frame.sensitivity(source, 0)
                  * unscaled.data[2 * p * unscaled.plane + entry * frame.lanes];
        }
      }
    }
    return coefficients;
  }

  /** The parts know their sources by other names, so each gets an evaluator of its own. */
  @Override
  protected boolean opens() {
    return false;
  }

  @Override
  protected Value place(Structure.SideBySide beside, List<Value> unopened) {
    if (correlators.stream().anyMatch(correlator -> spans(correlator, beside))) {
      return evaluateSegments(Overlay.of(beside));
    }
    int area = beside.terms().dimension * beside.terms().dimension;
    double[][] matrices = new double[outputs][area * area];
    List<Transform> transforms = new ArrayList<>();
    for (Placement placement : beside.placements()) {
      Value part =
          new OrderedIntegral(omega, within(placement), outputs).evaluate(placement.pulse());
      transforms.add(part.transform);
      for (int output = 0; output < outputs; output++) {
        addEmbedded(placement.embedding(), part.matrices[output], matrices[output]);
      }
    }
    return new Value(new TransformEvaluator(blocks).place(beside, transforms), matrices);
  }

  /**
   * Whether the correlator ties sources of different parts together, so that their times must
   * interleave.
   */
  private static boolean spans(Correlator correlator, Structure.SideBySide beside) {
    return beside.terms().sourceNames.containsAll(List.of(correlator.later(), correlator.earlier()))
        && beside.placements().stream()
            .anyMatch(
                placement ->
                    placement.sources().containsValue(correlator.later())
                        != placement.sources().containsValue(correlator.earlier()));
  }

  private List<Correlator> within(Placement placement) {
    Map<String, String> own = new HashMap<>();
    placement.sources().forEach((inner, outer) -> own.put(outer, inner));
    List<Correlator> renamed = new ArrayList<>();
    for (Correlator correlator : correlators) {
      String later = own.get(correlator.later());
      String earlier = own.get(correlator.earlier());
      if (later != null && earlier != null) {
        renamed.add(correlator.between(later, earlier));
      }
    }
    return renamed;
  }

  private static void addEmbedded(Embedding embedding, double[] small, double[] large) {
    int area = embedding.size * embedding.size;
    int wholeArea = embedding.whole * embedding.whole;
    for (int k = 0; k < area * embedding.rest; k++) {
      int row = embedding.entry(k % area, k / area);
      for (int l = 0; l < area * embedding.rest; l++) {
        large[row * wholeArea + embedding.entry(l % area, l / area)] +=
            small[k % area * area + l % area];
      }
    }
  }

  @Override
  protected Chain<Value> newChain(Terms terms) {
    int area = terms.dimension * terms.dimension;
    var transforms = new TransformChain(terms, blocks);
    double[][] sums = new double[outputs][area * area];
    return new Chain<>() {
      @Override
      public void append(Value next) {
        Transform share = transforms.share(next.transform);
        Transform earlier = transforms.finish();
        correlators.forEach(
            correlator -> correlator.addProducts(share, earlier, sums[correlator.output()]));
        addToggled(earlier.propagator(), next.matrices, sums);
        transforms.include(share, next.transform);
      }

      @Override
      public Value finish() {
        return new Value(transforms.finish(), sums);
      }
    };
  }

  /** Adds the matrices with both indices taken through X → U† X U. */
  private static void addToggled(ComplexMatrix before, double[][] matrices, double[][] sums) {
    int area = before.rows * before.rows;
    var conjugation =
        new Conjugation(
            SimdProvider.forWork(2.0 * sums.length * area * Conjugation.flopsPerLane(before.rows)),
            before.rows);
    conjugation.setFrame(before);
    double[] toggled = new double[area * area];
    for (int output = 0; output < sums.length; output++) {
      conjugation.apply(area, matrices[output], 0, toggled);
      conjugation.apply(area, Matrices.transposed(toggled, 0, area, area), 0, toggled);
      for (int k = 0; k < area; k++) {
        for (int l = 0; l < area; l++) {
          sums[output][k * area + l] += toggled[l * area + k];
        }
      }
    }
  }
}
