package org.stopband.filterfunc.internal;

import java.util.List;
import java.util.function.UnaryOperator;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Evaluator;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Structure;
import org.stopband.pulse.internal.Terms;

/**
 * Integrals of the sensitivities over time, which bound and sum filter functions without
 * propagating.
 */
public final class Exposure {
  private final Terms terms;

  /** ∫ |sₐ| dt. */
  private final double[] lengths;

  /**
   * ∫ sₐ sᵦ dt, but nothing while a and b act side by side, where their operators are orthogonal.
   */
  private final double[][] products;

  private Exposure(Terms terms) {
    this.terms = terms;
    lengths = new double[terms.sources.size()];
    products = new double[lengths.length][lengths.length];
  }

  public static Exposure of(PulseSequence pulse) {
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

  private void add(Exposure part, UnaryOperator<String> rename) {
    int[] indices = part.terms.sourceNames.stream().map(rename).mapToInt(terms::source).toArray();
    for (int a = 0; a < indices.length; a++) {
      lengths[indices[a]] += part.lengths[a];
      for (int b = 0; b < indices.length; b++) {
        products[indices[a]][indices[b]] += part.products[a][b];
      }
    }
  }

  private static final class Summation extends Evaluator<Exposure> {
    @Override
    protected Exposure evaluateSegments(Segments segments) {
      var exposure = new Exposure(segments.terms());
      double[][] sensitivities = segments.sensitivities;
      for (int segment = 0; segment < segments.count(); segment++) {
        for (int a = 0; a < sensitivities.length; a++) {
          double area = sensitivities[a][segment] * segments.durations[segment];
          exposure.lengths[a] += Math.abs(area);
          for (int b = 0; b < sensitivities.length; b++) {
            exposure.products[a][b] += area * sensitivities[b][segment];
          }
        }
      }
      return exposure;
    }

    @Override
    protected Exposure place(Structure.SideBySide beside, List<Exposure> parts) {
      var exposure = new Exposure(beside.terms());
      for (int k = 0; k < parts.size(); k++) {
        exposure.add(parts.get(k), beside.placements().get(k)::source);
      }
      return exposure;
    }

    @Override
    protected Chain<Exposure> newChain(Terms terms) {
      var sum = new Exposure(terms);
      return new Chain<>() {
        @Override
        public void append(Exposure next) {
          sum.add(next, name -> name);
        }

        @Override
        public Exposure finish() {
          return sum;
        }
      };
    }
  }
}
