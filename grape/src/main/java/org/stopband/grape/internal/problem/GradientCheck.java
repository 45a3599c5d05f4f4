package org.stopband.grape.internal.problem;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.internal.SplitMix;
import org.stopband.grape.internal.cost.Cost;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;

/** Compares exact directional derivatives with differences of fourth order. */
public final class GradientCheck {
  private static final int DIRECTIONS = 4;

  /** In radians. No one step suits every cost, so each takes its best. */
  private static final double[] STEPS = {1e-2, 1e-3, 1e-4, 1e-5};

  private final CostFunction costFunction;
  private final Variables variables;
  private final @Nullable Cost noise;
  private final double[][] directions = new double[DIRECTIONS][];

  private GradientCheck(CostFunction costFunction, double[][] parameters, SplitMix random) {
    this.costFunction = costFunction;
    variables = new Variables(costFunction.controls, parameters);
    noise = costFunction.noiseCost(parameters, 0);
    double size = 1 / Math.sqrt(variables.count());
    for (int direction = 0; direction < DIRECTIONS; direction++) {
      directions[direction] =
          IntStream.range(0, variables.count())
              .mapToDouble(k -> random.uniform(-1, 1) * Math.min(size, room(k) / (2 * STEPS[0])))
              .toArray();
    }
  }

  private double room(int variable) {
    return Math.min(-variables.lower[variable], variables.upper[variable]);
  }

  public static Map<String, Double> of(CostFunction costFunction, SplitMix random) {
    var check = new GradientCheck(costFunction, costFunction.controls.guess(true, random), random);
    List<double[][]> differences = Arrays.stream(STEPS).mapToObj(check::differences).toList();
    Map<String, Double> errors = new LinkedHashMap<>();
    for (int cost = 0; cost < costFunction.names.size(); cost++) {
      String name = costFunction.names.get(cost);
      if ((cost != CostFunction.NOISE || costFunction.noiseTerm != null)
          && !costFunction.withoutGradient.contains(name)) {
        errors.put(name, check.error(cost, differences));
      }
    }
    return Collections.unmodifiableMap(errors);
  }

  /** By direction, then by cost. */
  private double[][] differences(double step) {
    double[][] slopes = new double[DIRECTIONS][costFunction.names.size()];
    for (int direction = 0; direction < DIRECTIONS; direction++) {
      for (int multiple = 1; multiple <= 2; multiple++) {
        double[] change = values(directions[direction], multiple * step);
        DenseMatrix.add(change, -1, values(directions[direction], -multiple * step));
        DenseMatrix.add(slopes[direction], (multiple == 1 ? 8 : -1) / (12 * step), change);
      }
    }
    return slopes;
  }

  private double[] values(double[] direction, double step) {
    return costFunction.values(variables.parameters(MathArrays.scale(step, direction)), noise);
  }

  private double error(int cost, List<double[][]> differences) {
    double[] factors = new double[costFunction.names.size()];
    factors[cost] = 1;
    double[] gradient = new double[variables.count()];
    CostFunction.Differential found =
        costFunction.differentiate(variables.free(gradient), variables.guess, noise, factors);
    variables.gather(found.gradient(), gradient);
    double least = Double.POSITIVE_INFINITY;
    for (double[][] slopes : differences) {
      double miss = 0;
      // A cost that is flat here is judged against its value, since its differences are rounding.
      double size = 1e-6 * Math.abs(found.values()[cost]) + Double.MIN_NORMAL;
      for (int direction = 0; direction < DIRECTIONS; direction++) {
        double exact = Vectors.dot(gradient, directions[direction]);
        miss = Math.max(miss, Math.abs(exact - slopes[direction][cost]));
        size = Math.max(size, Math.max(Math.abs(exact), Math.abs(slopes[direction][cost])));
      }
      least = Math.min(least, miss / size);
    }
    return least;
  }
}
