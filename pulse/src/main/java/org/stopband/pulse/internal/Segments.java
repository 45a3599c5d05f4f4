package org.stopband.pulse.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.pulse.internal.sensitivity.MappedSensitivity;

/** A piecewise-constant Hamiltonian, listed segment by segment. Nobody changes the arrays. */
public final class Segments implements Structure {
  private final Terms terms;
  public final double[] durations;

  /** One per segment, because the parts of a flattened sequence may differ. */
  final List<ComplexMatrix> drifts;

  /** The ideal gates, by the segment of zero length that stands for each. */
  final Map<Integer, ComplexMatrix> gates;

  /** By control, then by segment. */
  public final double[][] amplitudes;

  public final List<Sensitivity> laws;

  /** By source, then by segment: the laws at these amplitudes. */
  public final double[][] sensitivities;

  public Segments(
      Terms terms,
      double[] durations,
      List<ComplexMatrix> drifts,
      Map<Integer, ComplexMatrix> gates,
      double[][] amplitudes,
      List<Sensitivity> laws) {
    this.terms = terms;
    this.durations = durations;
    this.drifts = drifts;
    this.gates = gates;
    this.amplitudes = amplitudes;
    this.laws = laws;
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
    return new Segments(terms, durations, drifts, gates, replacements, laws);
  }

  /** The same segments under other amplitudes and a further drift, without any noise source. */
  public Segments withoutNoise(ComplexMatrix furtherDrift, double[][] replacements) {
    IdentityHashMap<ComplexMatrix, ComplexMatrix> sums = new IdentityHashMap<>();
    return new Segments(
        new Terms(terms.dims, terms.subspace, terms.controls, List.of()),
        durations,
        drifts.stream()
            .map(drift -> sums.computeIfAbsent(drift, own -> own.plus(1, furtherDrift)))
            .toList(),
        gates,
        replacements,
        List.of());
  }

  @Override
  public Segments withTerms(Terms other) {
    return with(other, laws);
  }

  Segments with(Terms other, List<Sensitivity> otherLaws) {
    return new Segments(other, durations, drifts, gates, amplitudes, otherLaws);
  }

  /** Without amplitudes and gates. */
  Segments atRest() {
    return new Segments(
        terms, durations, drifts, Map.of(), new double[amplitudes.length][durations.length], laws);
  }

  /** The segments with these indices, at other lengths. */
  public Segments select(int[] indices, double[] lengths) {
    return select(
        indices,
        lengths,
        Arrays.stream(amplitudes)
            .map(series -> Arrays.stream(indices).mapToDouble(k -> series[k]).toArray())
            .toArray(double[][]::new));
  }

  Segments select(int[] indices, double[] lengths, double[][] replacements) {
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
        laws.stream()
            .<Sensitivity>map(law -> new MappedSensitivity(law, k -> indices[k], name -> name))
            .toList());
  }

  /** One segment that stands for an ideal gate. */
  public static Segments ofGate(Terms terms, ComplexMatrix unitary) {
    return new Segments(
        terms,
        new double[1],
        List.of(new ComplexMatrix(unitary.rows, unitary.rows)),
        Map.of(0, unitary),
        new double[0][],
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

  /** H₀ on a segment. */
  public ComplexMatrix drift(int segment) {
    return drifts.get(segment);
  }

  /** H₀ + Σⱼ uⱼ Aⱼ on a segment. */
  public ComplexMatrix hamiltonian(int segment) {
    ComplexMatrix hamiltonian = drifts.get(segment).copy();
    for (int control = 0; control < amplitudes.length; control++) {
      hamiltonian.add(amplitudes[control][segment], terms.controls.get(control).matrix());
    }
    return hamiltonian;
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
