package org.stopband.grape.internal.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.internal.convex.Constraint;
import org.stopband.grape.internal.convex.ConvexSet;
import org.stopband.kernels.Vectors;

/**
 * The limits that join the parameters of controls with a {@link SlewLimit}, as a {@link ConvexSet}.
 *
 * <p>A saturation would change a slope. So these controls, and their partners under a limit on a
 * magnitude, have none: each signal is linear in its parameters, a slew limit or a bound is a
 * plane, and a magnitude is a disc. Arrays are by control. Immutable.
 */
final class JointLimits {
  /** The share of a magnitude that a search leaves free, as room for its own error. */
  private static final double RIM = 1e-11;

  /**
   * A random sum of harmonics stays this share of its range inside its bounds, where its signal is
   * smooth in all directions.
   */
  private static final double INSET = 0.05;

  /** One control, or the two under a limit on a magnitude. */
  record Group(List<Integer> controls, @Nullable MagnitudeLimit magnitude) {}

  /** Weights by coordinate, plus a constant. */
  private static final class Form {
    final NavigableMap<Integer, Double> weights = new TreeMap<>();
    double offset;
  }

  private final List<Waveform> waveforms;
  private final List<Group> groups;

  /** The coordinate of each parameter. Those of a pair alternate. */
  private final int[][] places;

  private final int[] flatPlaces;

  /** By group. */
  private final List<List<Constraint>> constraints;

  JointLimits(List<Waveform> waveforms, List<Group> groups) {
    this.waveforms = waveforms;
    this.groups = groups;
    places =
        waveforms.stream().map(waveform -> new int[waveform.basis.count]).toArray(int[][]::new);
    List<List<Integer>> runs = new ArrayList<>(groups.stream().map(Group::controls).toList());
    IntStream.range(0, places.length)
        .filter(control -> groups.stream().noneMatch(group -> group.controls.contains(control)))
        .forEach(control -> runs.add(List.of(control)));
    int next = 0;
    for (List<Integer> run : runs) {
      int longest = run.stream().mapToInt(control -> places[control].length).max().orElseThrow();
      for (int index = 0; index < longest; index++) {
        for (int control : run) {
          if (index < places[control].length) {
            places[control][index] = next++;
          }
        }
      }
    }
    flatPlaces = Arrays.stream(places).flatMapToInt(Arrays::stream).toArray();
    constraints = groups.stream().map(group -> constraints(group, 0)).toList();
  }

  private List<Constraint> constraints(Group group, double inset) {
    List<Constraint> all = new ArrayList<>();
    for (int control : group.controls) {
      addSlew(control, all);
      if (waveforms.get(control).isHarmonic) {
        addBounds(control, inset, all);
      }
    }
    if (group.magnitude != null) {
      addDiscs(group.magnitude, all);
    }
    return all;
  }

  private void addSlew(int control, List<Constraint> all) {
    Waveform waveform = waveforms.get(control);
    SlewLimit slew = waveform.slew;
    // The signal may grow far beyond its guess, and its rounding must still fit into a tiny change.
    double rounding =
        16 * Vectors.EPSILON * (Math.abs(waveform.range.center()) + waveform.range.size());
    for (int gap = 0; slew != null && gap < slew.changes.length; gap++) {
      double most = slew.changes[gap];
      double tolerance = SlewLimit.TOLERANCE * most;
      double margin = rounding > tolerance ? Math.min(most, rounding) : 0;
      for (int sign = -1; sign <= 1; sign += 2) {
        var change = new Form();
        addSignal(change, control, slew.timed[gap + 1], sign);
        addSignal(change, control, slew.timed[gap], -sign);
        add(all, most - margin, tolerance + margin, change);
      }
    }
  }

  /**
   * The signal is clamped to its bounds, which must not change a slope by much of its tolerance.
   */
  private void addBounds(int control, double inset, List<Constraint> all) {
    Waveform waveform = waveforms.get(control);
    Bounds limits = waveform.limits;
    double least =
        waveform.slew == null
            ? Double.POSITIVE_INFINITY
            : Arrays.stream(waveform.slew.changes).min().orElseThrow();
    for (int segment = 0; segment < waveform.steps.length; segment++) {
      double width = limits.upper[segment] - limits.lower[segment];
      double span = Double.isFinite(width) ? width : waveform.range.size();
      for (int sign = -1; sign <= 1 && width > 0 && waveform.steps[segment] > 0; sign += 2) {
        var signal = new Form();
        addSignal(signal, control, segment, sign);
        double bound = sign > 0 ? limits.upper[segment] : -limits.lower[segment];
        add(all, bound - inset * span, SlewLimit.TOLERANCE * Math.min(least, span), signal);
      }
    }
  }

  private void addDiscs(MagnitudeLimit magnitude, List<Constraint> all) {
    Signals.Magnitude pair = magnitude.pair;
    Waveform waveform = waveforms.get(pair.x());
    double[] sizes = waveform.sizes();
    for (int index : magnitude.active) {
      var x = new Form();
      var y = new Form();
      if (waveform.isHarmonic) {
        addSignal(x, pair.x(), index, 1);
        addSignal(y, pair.y(), index, 1);
      } else if (sizes[index] > 0) {
        x.weights.put(places[pair.x()][index], 1.0);
        y.weights.put(places[pair.y()][index], 1.0);
      }
      add(all, (1 - RIM) * pair.limit(), (RIM + 8 * Vectors.EPSILON) * pair.limit(), x, y);
    }
  }

  private void addSignal(Form form, int control, int segment, double sign) {
    form.offset +=
        sign
            * waveforms
                .get(control)
                .expand(
                    segment,
                    (row, function, entry) ->
                        form.weights.merge(places[control][function], sign * entry, Double::sum));
  }

  private static void add(List<Constraint> all, double bound, double tolerance, Form... forms) {
    if (Double.isInfinite(bound)) {
      return;
    }
    IntSummaryStatistics span =
        Arrays.stream(forms)
            .flatMap(form -> form.weights.keySet().stream())
            .mapToInt(place -> place)
            .summaryStatistics();
    int first = span.getCount() == 0 ? 0 : span.getMin();
    double[][] weights =
        new double[forms.length][span.getCount() == 0 ? 0 : span.getMax() + 1 - first];
    for (int k = 0; k < forms.length; k++) {
      double[] row = weights[k];
      forms[k].weights.forEach((place, weight) -> row[place - first] = weight);
    }
    all.add(
        new Constraint(
            first,
            weights,
            Arrays.stream(forms).mapToDouble(form -> form.offset).toArray(),
            bound,
            tolerance));
  }

  /** The set of all y = scale · (parameter − origin) within a box. */
  ConvexSet around(double[][] origin, double[][] scales, double[] lower, double[] upper) {
    return new ConvexSet(
        constraints.stream().flatMap(List::stream).toList(),
        flatPlaces,
        flat(origin),
        flat(scales),
        lower,
        upper);
  }

  /**
   * The nearest parameters within the limits. Where a control that was given is paired with one
   * that was drawn at random, the former stays if it can.
   */
  double[][] nearest(double[][] parameters, boolean[] random) {
    double[][] nearest = parameters;
    for (int k = 0; k < groups.size(); k++) {
      Group group = groups.get(k);
      List<Constraint> limits = constraints.get(k);
      List<Integer> drawn = group.controls.stream().filter(control -> random[control]).toList();
      double[][] from = nearest;
      nearest =
          Optional.of(drawn)
              .filter(any -> !any.isEmpty())
              .flatMap(moving -> project(from, group, constraints(group, INSET), moving))
              .or(() -> project(from, group, limits, group.controls))
              .orElseThrow(() -> impossible(group));
    }
    return nearest;
  }

  private IllegalArgumentException impossible(Group group) {
    return new IllegalArgumentException(
        "no signal of this parametrization keeps %s together with the bounds and ends%s"
            .formatted(
                group.controls.stream()
                    .flatMap(control -> Stream.ofNullable(waveforms.get(control).slew))
                    .map(SlewLimit::toString)
                    .collect(Collectors.joining(" and ")),
                group.magnitude == null ? "" : ", and " + group.magnitude.pair));
  }

  /** Moves only some controls, in the norm that each basis function's size gives. */
  private Optional<double[][]> project(
      double[][] from, Group group, List<Constraint> limits, List<Integer> moving) {
    double[] origin = flat(from);
    double[] scales = new double[origin.length];
    double[] lower = new double[origin.length];
    double[] upper = new double[origin.length];
    for (int control : moving) {
      Waveform waveform = waveforms.get(control);
      double[] sizes = waveform.sizes();
      for (int index = 0, k = start(control); index < sizes.length; index++, k++) {
        if (sizes[index] > 0) {
          scales[k] = sizes[index] / waveforms.get(moving.get(0)).range.size();
          lower[k] = (waveform.bounds.lower[index] - origin[k]) * scales[k];
          upper[k] = (waveform.bounds.upper[index] - origin[k]) * scales[k];
        }
      }
    }
    return new ConvexSet(limits, flatPlaces, origin, scales, lower, upper)
        .nearest(new double[origin.length])
        .map(point -> moved(from, point, scales))
        .filter(parameters -> keeps(group, parameters));
  }

  private double[][] moved(double[][] from, double[] point, double[] scales) {
    double[][] moved = new double[from.length][];
    for (int control = 0, k = 0; control < from.length; control++) {
      moved[control] = from[control].clone();
      for (int index = 0; index < moved[control].length; index++, k++) {
        if (point[k] != 0) {
          moved[control][index] =
              waveforms
                  .get(control)
                  .bounds
                  .clamp(index, from[control][index] + point[k] / scales[k]);
        }
      }
    }
    return moved;
  }

  /** A set leaves out the constraints on which nothing can move, so this asks all of them. */
  private boolean keeps(Group group, double[][] parameters) {
    double[] coordinates = new double[flatPlaces.length];
    double[] values = flat(parameters);
    IntStream.range(0, values.length).forEach(k -> coordinates[flatPlaces[k]] = values[k]);
    return constraints.get(groups.indexOf(group)).stream()
            .allMatch(constraint -> constraint.nearlyAdmits(coordinates))
        && group.controls.stream()
            .allMatch(control -> waveforms.get(control).keepsSlew(parameters[control]));
  }

  /** Where a control's parameters begin among those of all. */
  private int start(int control) {
    return Arrays.stream(places, 0, control).mapToInt(row -> row.length).sum();
  }

  private static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }
}
