package org.stopband.dynamics.internal.trajectories;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.sparse.MatrixAction;

/**
 * A state under continuous measurement. With dyⱼ = ⟨cⱼ + cⱼ†⟩ dt + dWⱼ and B = Σⱼ cⱼ dyⱼ, a step of
 * the linear equation is
 *
 * <pre>ρ ← e^{G dt} (K ρ K† + dt Σₖ (1 − ηₖ) Lₖ ρ Lₖ†) e^{G† dt}</pre>
 *
 * <p>or ψ ← e^{G dt} K ψ, where K = 1 + B, to which Milstein adds (B² − dt Σⱼ cⱼ²)/2. In this form
 * ρ stays positive. A counted jump acts before it, and the state is normalised after it. A loss is
 * drawn like a counted jump, and leaves only the shot noise in the records.
 */
public final class MeasuredTrajectory extends StochasticTrajectory {
  /** The limit on dt Σₖ ⟨Lₖ†Lₖ⟩, beyond which a step is no approximation at all. */
  private static final double MOST_PROBABILITY = 0.5;

  /** The mean currents by row, then by step. The rows are empty unless the trajectory is kept. */
  private final double[][] currents;

  private final MeasurementScheme scheme;
  private final List<MatrixAction> operators;

  /** On the current segment, by collapse or loss operator. */
  private final double[] rates;

  /** The root of the rate of each quadrature. */
  private final double[] roots;

  private final double[] increments;
  private int stepsDone;

  public MeasuredTrajectory(
      MeasurementScheme scheme, ComplexMatrix initial, RandomGenerator random, boolean kept) {
    super(scheme.propagators, initial, random, kept);
    this.scheme = scheme;
    operators = propagators.system.dissipation.operators;
    rates = new double[operators.size()];
    roots = new double[scheme.quadratures.size()];
    increments = new double[scheme.quadratures.size()];
    currents = new double[increments.length + scheme.counters.size()][kept ? scheme.steps : 0];
    for (int k = 0, row = 0; kept && k < scheme.detectors.size(); k++) {
      Detector detector = scheme.detectors.get(k);
      records.put(detector.operator(), Arrays.copyOfRange(currents, row, row + detector.rows()));
      row += detector.rows();
    }
  }

  @Override
  void cross(Interval interval, Propagator propagator) {
    double step = propagator.time();
    long count = interval.steps(propagators.longestStep);
    Arrays.setAll(rates, k -> propagators.system.dissipation.rate(k, interval.segment()));
    Arrays.setAll(roots, j -> Math.sqrt(rates[scheme.quadratures.get(j).decay()]));
    for (int k = 0; k < count; k++, stepsDone++) {
      double time = interval.start() + k * step;
      if (!lost) {
        count(probabilities(time, step), time, step);
      }
      if (lost) {
        scheme.quadratures.forEach(
            quadrature -> write(quadrature.row(), random.nextGaussian() / Math.sqrt(step)));
        continue;
      }
      diffuse(step);
      state = transformed(propagator::times);
      if (mixed) {
        state = state.hermitianPart();
      }
      double weight = normalize();
      if (!(weight > 0 && Double.isFinite(weight))) {
        throw MeasurementScheme.tooLong(step, time, "the state's norm became " + weight, step / 10);
      }
    }
  }

  /** ⟨L†L⟩ dt, by collapse or loss operator. */
  private double[] probabilities(double time, double step) {
    double[] probabilities = new double[operators.size()];
    double total = 0;
    for (int k = 0; k < probabilities.length; k++) {
      ComplexMatrix image = operators.get(k).times(1, state);
      probabilities[k] =
          rates[k] * step * image.realInner(mixed ? operators.get(k).dense() : image);
      total += probabilities[k];
    }
    if (!(total <= MOST_PROBABILITY)) {
      String cause = "the jump probability per step is " + total + ", and must be far below 1";
      throw MeasurementScheme.tooLong(step, time, cause, 0.05 * step / total);
    }
    return probabilities;
  }

  /** At most one counter clicks in a step, or else the state may be lost. */
  private void count(double[] probabilities, double time, double step) {
    double remaining =
        scheme.counters.isEmpty() && scheme.unseen.length == rates.length ? 1 : random.nextDouble();
    for (MeasurementScheme.Counter counter : scheme.counters) {
      remaining -= counter.efficiency() * probabilities[counter.operator()];
      if (remaining < 0) {
        state = sandwiched(counter.operator());
        normalize();
        note(time + step / 2, counter.operator());
        write(counter.row(), 1 / step);
        return;
      }
    }
    for (int loss = scheme.unseen.length; loss < rates.length && !lost; loss++) {
      remaining -= probabilities[loss];
      if (remaining < 0) {
        lose(time + step / 2, loss);
      }
    }
  }

  private void diffuse(double step) {
    for (int j = 0; j < increments.length; j++) {
      MeasurementScheme.Quadrature quadrature = scheme.quadratures.get(j);
      ComplexMatrix image = quadrature.operator().times(roots[j], state);
      double signal = 2 * (mixed ? image.realTrace() : state.realInner(image));
      increments[j] = signal * step + Math.sqrt(step) * random.nextGaussian();
      write(quadrature.row(), increments[j] / step);
    }
    ComplexMatrix next = transformed(columns -> kicked(columns, step));
    for (int k = 0; mixed && k < scheme.unseen.length; k++) {
      if (scheme.unseen[k] > 0) {
        next.add(rates[k] * scheme.unseen[k] * step, sandwiched(k));
      }
    }
    state = next;
  }

  /** K X = X + B X + ½ Σⱼ cⱼ (dyⱼ B X − dt cⱼ X), of which Euler-Maruyama drops the sum. */
  private ComplexMatrix kicked(ComplexMatrix columns, double step) {
    var first = new ComplexMatrix(columns.rows, columns.columns);
    for (int j = 0; j < increments.length; j++) {
      scheme.quadratures.get(j).operator().addProduct(roots[j] * increments[j], columns, first);
    }
    ComplexMatrix sum = columns.plus(1, first);
    for (int j = 0; scheme.milstein && j < increments.length; j++) {
      MatrixAction operator = scheme.quadratures.get(j).operator();
      ComplexMatrix inner = operator.times(-step * roots[j], columns);
      inner.add(increments[j], first);
      operator.addProduct(0.5 * roots[j], inner, sum);
    }
    return sum;
  }

  private ComplexMatrix sandwiched(int operator) {
    return transformed(columns -> operators.get(operator).times(1, columns));
  }

  private void write(int row, double current) {
    if (kept) {
      currents[row][stepsDone] = current;
    }
  }
}
