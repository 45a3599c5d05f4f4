package org.stopband.grape.internal.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.filterfunc.Infidelity;
import org.stopband.filterfunc.internal.correlation.DiscreteSpectrum;
import org.stopband.filterfunc.internal.integral.GridIntegrator;
import org.stopband.filterfunc.internal.quadrature.FixedQuadrature;
import org.stopband.grape.internal.cost.Cost;
import org.stopband.grape.internal.cost.Ensemble;
import org.stopband.grape.internal.cost.FilterCost;
import org.stopband.grape.internal.cost.PulseEvaluation;
import org.stopband.grape.internal.cost.QuantumTarget;
import org.stopband.grape.internal.squares.NoiseModes;
import org.stopband.grape.internal.squares.NoiseResiduals;
import org.stopband.grape.internal.squares.Residuals;
import org.stopband.grape.internal.squares.Variance;
import org.stopband.kernels.Activity;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Assembly;
import org.stopband.pulse.internal.Span;
import org.stopband.pulse.internal.Substitution;
import org.stopband.pulse.internal.Terms;

/**
 * The noise of a problem: its true infidelity, and the cost that stands for it while optimising.
 * Both are means over an ensemble, which is the nominal system alone unless the members were asked
 * for.
 */
public final class NoiseTerm {

  public final FrequencyRule rule;
  private final Assembly template;
  private final NoiseModel model;
  private final Ensemble ensemble;

  /** By member. With none, the infidelity is that of the gate. */
  private final List<List<Span>> spans;

  /** The cost on the user's grid, if there is one. */
  private final @Nullable Cost onGrid;

  /**
   * {@code states} has each member's target if its state infidelity counts, and is otherwise empty.
   */
  public NoiseTerm(
      Assembly template,
      NoiseModel model,
      FrequencyRule rule,
      Ensemble ensemble,
      List<QuantumTarget> states) {
    this.template = template;
    this.model = model;
    this.rule = rule;
    this.ensemble = ensemble;
    IdentityHashMap<QuantumTarget, List<Span>> known = new IdentityHashMap<>();
    spans =
        states.isEmpty()
            ? Collections.nCopies(ensemble.members.size(), List.of())
            : states.stream()
                .map(
                    target ->
                        known.computeIfAbsent(
                            target, own -> own.initialSpans().stream().map(Span::of).toList()))
                .toList();
    onGrid = rule instanceof Frequencies ? cost(spectrum(0, 0)) : null;
  }

  /** Whether {@link #cost} is the infidelity itself, and not a stand-in that must be checked. */
  public boolean isExact() {
    return onGrid != null;
  }

  /** For pulses that turn at up to this rate. Each level reaches higher and resolves more. */
  Cost cost(double rate, int level) {
    return onGrid != null ? onGrid : cost(spectrum(rate, level));
  }

  private DiscreteSpectrum spectrum(double rate, int level) {
    if (rule instanceof Frequencies grid) {
      return GridIntegrator.discretize(template.terms(), model, grid);
    }
    return Activity.phase(
        () -> "choosing frequencies",
        () ->
            FixedQuadrature.ofNoise(
                template.terms(), model, (Band) rule, template.duration(), rate, level));
  }

  private Cost cost(DiscreteSpectrum spectrum) {
    IdentityHashMap<List<Span>, Cost> costs = new IdentityHashMap<>();
    List<Cost> byMember =
        spans.stream()
            .map(
                own ->
                    costs.computeIfAbsent(
                        own,
                        unused ->
                            own.isEmpty()
                                ? FilterCost.of(template, spectrum)
                                : ofStates(own, spectrum)))
            .toList();
    return ensemble.mean(
        true,
        member -> ensemble.share(member) > 0 ? byMember.get(member) : (evaluation, weight) -> 0);
  }

  private Cost ofStates(List<Span> own, DiscreteSpectrum spectrum) {
    List<Cost> costs =
        own.stream()
            .map(span -> FilterCost.of(template.after(span.preparation(), span.levels()), spectrum))
            .toList();
    return (evaluation, weight) -> {
      double sum = 0;
      for (int k = 0; k < own.size(); k++) {
        sum +=
            evaluation.evaluate(
                evaluation.assembly.after(own.get(k).preparation(), own.get(k).levels()),
                costs.get(k),
                weight / own.size());
      }
      return sum / own.size();
    };
  }

  /** The most residuals in each block of {@link #squares}, which has one member's one span. */
  double[] blockSizes() {
    Terms terms = template.terms();
    return ensemble
        .weighed()
        .boxed()
        .flatMap(member -> spansOf(member).stream())
        .mapToDouble(
            span ->
                NoiseModes.PER_SOURCE
                    * terms.sources.size()
                    * Variance.count(terms.dimension, span.levels().length))
        .toArray();
  }

  private List<Span> spansOf(int member) {
    Terms terms = template.terms();
    return spans.get(member).isEmpty()
        ? List.of(new Span(ComplexMatrix.identity(terms.dimension), terms.subspace))
        : spans.get(member);
  }

  /** The residuals of the strongest modes of the noise, for a flat pulse with or without slopes. */
  BiFunction<PulseEvaluation, Boolean, Residuals> squares() {
    List<double[]> modes =
        NoiseModes.of(
            spectrum(0, 0),
            template.terms().sources.size(),
            template.flattened().leaves.get(0).durations);
    List<List<Variance>> variances =
        IntStream.range(0, spans.size())
            .mapToObj(
                member ->
                    spansOf(member).stream()
                        .map(span -> new Variance(span.density(), false))
                        .toList())
            .toList();
    return (evaluation, withSlopes) ->
        ensemble.residuals(
            evaluation,
            true,
            (member, frames) -> {
              List<Variance> own = variances.get(member);
              return Residuals.stacked(
                  own.stream()
                      .map(
                          variance ->
                              NoiseResiduals.of(frames, variance, modes, withSlopes)
                                  .weigh(1.0 / own.size()))
                      .toList());
            });
  }

  public Infidelity infidelity(PulseSequence pulse) {
    if (ensemble.isNominal() && spans.get(0).isEmpty()) {
      return Infidelity.of(pulse, model, rule);
    }
    List<Infidelity> parts = new ArrayList<>();
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int member = 0; member < spans.size(); member++) {
      if (ensemble.share(member) > 0) {
        List<PulseSequence> runs =
            prepared(
                ensemble.isNominal()
                    ? pulse
                    : Substitution.ofLeaves(ensemble.members.get(member)::running).in(pulse),
                spans.get(member));
        for (PulseSequence run : runs) {
          parts.add(Infidelity.of(run, model, rule));
          shares.add(ensemble.share(member) / runs.size());
        }
      }
    }
    return Infidelity.mean(parts, shares.build().toArray());
  }

  private static List<PulseSequence> prepared(PulseSequence pulse, List<Span> spans) {
    return spans.isEmpty()
        ? List.of(pulse)
        : spans.stream().map(span -> span.before(pulse)).toList();
  }
}
