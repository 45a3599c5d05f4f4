package org.stopband.pulse.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.pulse.internal.sensitivity.MappedSensitivity;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/** A piecewise-constant Hamiltonian, listed segment by segment. Nobody changes the arrays. */
public final class Segments implements Structure {
  private final Terms terms;
  public final double[] durations;

  /** One per segment, because the parts of a flattened sequence may differ. */
  public final List<OperatorMatrix> drifts;

  /** The ideal gates, by the segment of zero length that stands for each. */
  public final Map<Integer, ComplexMatrix> gates;

  /** By control, then by segment. */
  public final double[][] amplitudes;

  /** By modulated term. */
  public final List<CoefficientSeries> modulations;

  /**
   * By entry of {@link Terms#operators}, then by segment: the amplitudes, then the coefficients.
   */
  public final double[][] weights;

  public final List<Sensitivity> laws;

  /** By source, then by segment: the laws at these amplitudes. */
  public final double[][] sensitivities;

  public Segments(
      Terms terms,
      double[] durations,
      List<OperatorMatrix> drifts,
      Map<Integer, ComplexMatrix> gates,
      double[][] amplitudes,
      List<CoefficientSeries> modulations,
      List<Sensitivity> laws) {
    this.terms = terms;
    this.durations = durations;
    this.drifts = drifts;
    this.gates = gates;
    this.amplitudes = amplitudes;
    this.modulations = modulations;
    this.laws = laws;
    weights =
        modulations.isEmpty() ? amplitudes : Arrays.copyOf(amplitudes, terms.operators.size());
    for (int term = 0; term < modulations.size(); term++) {
      weights[amplitudes.length + term] =
          modulations.get(term).values(terms.controlNames, durations, amplitudes);
    }
    sensitivities = new double[laws.size()][durations.length];
    for (int source = 0; source < laws.size(); source++) {
      int[] controls = dependencies(source);
      double[] arguments = new double[controls.length];
      for (int segment = 0; segment < durations.length; segment++) {
        sensitivities[source][segment] =
            laws.get(source).value(segment, gather(controls, segment, arguments));
      }
      NotFiniteException.check(sensitivityOf(source), sensitivities[source]);
    }
  }

  @Override
  public Terms terms() {
    return terms;
  }

  @Override
  public List<PulseSequence> children() {
    return List.of();
  }

  public int count() {
    return durations.length;
  }

  /** The same segments under other amplitudes, which the sensitivities follow. */
  public Segments withAmplitudes(double[][] replacements) {
    return new Segments(terms, durations, drifts, gates, replacements, modulations, laws);
  }

  /** The same segments under other amplitudes and a further drift. */
  public Segments withDrift(OperatorMatrix further, double[][] replacements) {
    IdentityHashMap<OperatorMatrix, OperatorMatrix> sums = new IdentityHashMap<>();
    return new Segments(
        terms,
        durations,
        drifts.stream()
            .map(drift -> sums.computeIfAbsent(drift, own -> own.plus(1, further)))
            .toList(),
        gates,
        replacements,
        modulations,
        laws);
  }

  /** The same segments without any noise source. */
  public Segments withoutNoise() {
    return laws.isEmpty()
        ? this
        : with(
            new Terms(terms.dims, terms.subspace, terms.controls, terms.modulated, List.of()),
            List.of());
  }

  @Override
  public Segments withTerms(Terms other) {
    return with(other, laws);
  }

  Segments with(Terms other, List<Sensitivity> otherLaws) {
    return new Segments(other, durations, drifts, gates, amplitudes, modulations, otherLaws);
  }

  Segments withTerm(Terms.Term term, CoefficientSeries series) {
    return new Segments(
        terms.withModulated(term),
        durations,
        drifts,
        gates,
        amplitudes,
        Stream.concat(modulations.stream(), Stream.of(series)).toList(),
        laws);
  }

  /** The same Hamiltonian, with each modulated term as a control that has its coefficients. */
  public Segments withTermsAsControls() {
    return modulations.isEmpty()
        ? this
        : new Segments(
            new Terms(terms.dims, terms.subspace, terms.operators, List.of(), terms.sources),
            durations,
            drifts,
            gates,
            weights,
            List.of(),
            laws);
  }

  /** Without amplitudes and gates, and with the clocks of its terms started anew. */
  Segments atRest() {
    return new Segments(
        terms,
        durations,
        drifts,
        Map.of(),
        new double[amplitudes.length][durations.length],
        modulations.stream().map(series -> series.restarted(durations)).toList(),
        laws);
  }

  /** The segments with these indices, at other lengths. Each keeps its Hamiltonian. */
  public Segments select(int[] indices, double[] lengths) {
    return select(indices, lengths, amplitudesOn(indices), k -> 0);
  }

  /**
   * Segments that stand for those with these indices, on a clock that starts with them. A term that
   * depends on time is taken at their own midpoints.
   */
  public Segments resampled(int[] indices, double[] lengths) {
    return resampled(indices, lengths, amplitudesOn(indices));
  }

  /** The same under other amplitudes. */
  public Segments resampled(int[] indices, double[] lengths, double[][] replacements) {
    if (modulations.isEmpty()) {
      return select(indices, lengths, replacements, k -> 0);
    }
    double[] before = CoefficientSeries.midpoints(durations, 0);
    double[] after = CoefficientSeries.midpoints(lengths, 0);
    return select(indices, lengths, replacements, k -> after[k] - before[indices[k]]);
  }

  private double[][] amplitudesOn(int[] indices) {
    return Arrays.stream(amplitudes)
        .map(series -> Arrays.stream(indices).mapToDouble(k -> series[k]).toArray())
        .toArray(double[][]::new);
  }

  private Segments select(
      int[] indices, double[] lengths, double[][] replacements, IntToDoubleFunction shift) {
    Map<Integer, ComplexMatrix> keptGates = new HashMap<>();
    for (int k = 0; k < indices.length; k++) {
      ComplexMatrix gate = gate(indices[k]);
      if (gate != null) {
        keptGates.put(k, gate);
      }
    }
    return new Segments(
        terms,
        lengths,
        Arrays.stream(indices).mapToObj(drifts::get).toList(),
        keptGates,
        replacements,
        modulations.stream().map(series -> series.select(indices, shift)).toList(),
        laws.stream()
            .<Sensitivity>map(law -> new MappedSensitivity(law, k -> indices[k], name -> name))
            .toList());
  }

  /** One segment that stands for an ideal gate. */
  public static Segments ofGate(Terms terms, ComplexMatrix unitary) {
    return new Segments(
        terms,
        new double[1],
        List.of(OperatorMatrix.zero(unitary.rows)),
        Map.of(0, unitary),
        new double[0][],
        List.of(),
        List.of());
  }

  /** One finite value for each segment, from as many or from one for all. */
  public static double[] series(String what, double[] values, int count) {
    if (values.length != 1 && values.length != count) {
      throw new IllegalArgumentException(
          "%s must have one value for each of the %s segments, or one for all, but has %s"
              .formatted(what, count, values.length));
    }
    double[] series = new double[count];
    Arrays.setAll(series, segment -> values[values.length == 1 ? 0 : segment]);
    return NotFiniteException.check(what, series);
  }

  /** The ideal gate that a segment stands for, if any. */
  public @Nullable ComplexMatrix gate(int segment) {
    return gates.isEmpty() ? null : gates.get(segment);
  }

  /** Whether the drifts and the {@link Terms#operators} are all held sparse. */
  public boolean isSparse() {
    return terms.operators.stream().allMatch(term -> term.operator().isSparse())
        && drifts.stream().allMatch(OperatorMatrix::isSparse);
  }

  /** H₀ on a segment. */
  public ComplexMatrix drift(int segment) {
    return drifts.get(segment).dense();
  }

  /** H₀ + Σⱼ uⱼ Aⱼ + Σₖ fₖ Tₖ on a segment. */
  public ComplexMatrix hamiltonian(int segment) {
    ComplexMatrix hamiltonian = drift(segment).copy();
    for (int k = 0; k < weights.length; k++) {
      hamiltonian.add(weights[k][segment], terms.operators.get(k).matrix());
    }
    return hamiltonian;
  }

  /** The same with only some of the {@link Terms#operators}, and sparse if its parts are. */
  public OperatorMatrix hamiltonian(int segment, IntPredicate included) {
    return drifts
        .get(segment)
        .plus(
            terms.operators.stream().map(Terms.Term::operator).toList(),
            k -> included.test(k) ? weights[k][segment] : 0);
  }

  /**
   * The derivative by the amplitudes, from that by the {@link #weights}, whose first rows it takes
   * over. Further rows are left alone.
   */
  public double[][] byAmplitude(double[][] byWeight) {
    for (int term = 0; term < modulations.size(); term++) {
      modulations
          .get(term)
          .pullBack(
              terms.controlNames,
              durations,
              amplitudes,
              byWeight[amplitudes.length + term],
              byWeight);
    }
    return Arrays.copyOf(byWeight, amplitudes.length);
  }

  /** ∂H/∂u on a segment, by control. */
  public ComplexMatrix[] slopes(int segment) {
    ComplexMatrix[] slopes =
        terms.controls.stream().map(Terms.Term::matrix).toArray(ComplexMatrix[]::new);
    int[] one = {segment};
    for (int term = 0; term < modulations.size(); term++) {
      double[][] found = new double[slopes.length][1];
      modulations
          .get(term)
          .select(one, k -> 0)
          .pullBack(
              terms.controlNames,
              new double[] {durations[segment]},
              amplitudesOn(one),
              new double[] {1},
              found);
      for (int control = 0; control < slopes.length; control++) {
        slopes[control] =
            slopes[control].plus(found[control][0], terms.modulated.get(term).matrix());
      }
    }
    return slopes;
  }

  /** Whether a source's sensitivity depends on any amplitude. */
  public boolean followsControls(int source) {
    return !laws.get(source).controls().isEmpty();
  }

  /** gradient[j][g] += bySensitivity[g] · ∂s/∂uⱼ, for the sensitivity s of one source. */
  public void pullBack(int source, double[] bySensitivity, double[][] gradient) {
    int[] controls = dependencies(source);
    double[] arguments = new double[controls.length];
    for (int k = 0; k < controls.length; k++) {
      for (int segment = 0; segment < durations.length; segment++) {
        if (bySensitivity[segment] == 0) {
          continue;
        }
        double slope =
            laws.get(source).derivative(segment, gather(controls, segment, arguments), k);
        if (!Double.isFinite(slope)) {
          throw new NotFiniteException(
              "%s must have a finite derivative by control '%s', but it is %s on segment %s"
                  .formatted(
                      sensitivityOf(source), terms.controlNames.get(controls[k]), slope, segment));
        }
        gradient[controls[k]][segment] += bySensitivity[segment] * slope;
      }
    }
  }

  private int[] dependencies(int source) {
    List<String> names = laws.get(source).controls();
    return Names.inContext(
        sensitivityOf(source), () -> names.stream().mapToInt(terms::control).toArray());
  }

  private double[] gather(int[] controls, int segment, double[] arguments) {
    for (int k = 0; k < controls.length; k++) {
      arguments[k] = amplitudes[controls[k]][segment];
    }
    return arguments;
  }

  private String sensitivityOf(int source) {
    return "the sensitivity of noise source '" + terms.sourceNames.get(source) + "'";
  }
}
