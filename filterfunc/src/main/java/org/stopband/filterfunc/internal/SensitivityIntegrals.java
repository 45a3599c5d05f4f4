package org.stopband.filterfunc.internal;

import java.util.List;
import java.util.function.UnaryOperator;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.SequenceEvaluator;
import org.stopband.pulse.internal.Structure;
import org.stopband.pulse.internal.Terms;

/**
 * Integrals of the sensitivities over time, which bound and sum filter functions without
 * propagating.
 */
public final class SensitivityIntegrals {
  private final Terms terms;

  /** ∫ |sₐ| dt. */
  private final double[] lengths;

  /**
   * ∫ sₐ sᵦ dt, but nothing while a and b act side by side, where their operators are orthogonal.
   */
  private final double[][] products;

  private SensitivityIntegrals(Terms terms) {
    this.terms = terms;
    lengths = new double[terms.sources.size()];
    products = new double[lengths.length][lengths.length];
  }

  public static SensitivityIntegrals of(PulseSequence pulse) {
    return new Summation().evaluate(pulse);
  }

  /** (‖Bₐ‖ ∫ |sₐ| dt)², which no value of Fₐ exceeds. */
  public double ceiling(int source) {
    return Math.pow(lengths[source] * operator(source).norm(), 2);
  }

  /**
   * ∫₀^∞ dω/2π Re Fₐᵦ on the whole space, which by Parseval's theorem is ½ tr(Bₐ Bᵦ) ∫ sₐ sᵦ dt.
   */
  public double weight(int a, int b) {
    return products[a][b] * operator(a).realInner(operator(b)) / 2;
  }

  private ComplexMatrix operator(int source) {
    return terms.sources.get(source).matrix().tracelessPart();
  }

  private void add(SensitivityIntegrals part, UnaryOperator<String> rename) {
    int[] indices = part.terms.sourceNames.stream().map(rename).mapToInt(terms::source).toArray();
    for (int a = 0; a < indices.length; a++) {
      lengths[indices[a]] += part.lengths[a];
      for (int b = 0; b < indices.length; b++) {
        products[indices[a]][indices[b]] += part.products[a][b];
      }
    }
  }

  private static final class Summation extends SequenceEvaluator<SensitivityIntegrals> {
    @Override
    protected SensitivityIntegrals evaluateSegments(Segments segments) {
      var integrals = new SensitivityIntegrals(segments.terms());
      double[][] sensitivities = segments.sensitivities;
      for (int segment = 0; segment < segments.count(); segment++) {
        for (int a = 0; a < sensitivities.length; a++) {
          double area = sensitivities[a][segment] * segments.durations[segment];
          integrals.lengths[a] += Math.abs(area);
          for (int b = 0; b < sensitivities.length; b++) {
            integrals.products[a][b] += area * sensitivities[b][segment];
          }
        }
      }
      return integrals;
    }

    @Override
    protected SensitivityIntegrals place(
        Structure.SideBySide beside, List<SensitivityIntegrals> parts) {
      var integrals = new SensitivityIntegrals(beside.terms());
      for (int k = 0; k < parts.size(); k++) {
        integrals.add(parts.get(k), beside.placements().get(k)::source);
      }
      return integrals;
    }

    @Override
    protected Chain<SensitivityIntegrals> newChain(Terms terms) {
      var sum = new SensitivityIntegrals(terms);
      return new Chain<>() {
        @Override
        public void append(SensitivityIntegrals next) {
          sum.add(next, name -> name);
        }

        @Override
        public SensitivityIntegrals finish() {
          return sum;
        }
      };
    }
  }
}
