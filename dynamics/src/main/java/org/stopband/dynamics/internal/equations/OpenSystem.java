package org.stopband.dynamics.internal.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stopband.kernels.sparse.MatrixAction;
import org.stopband.pulse.SmoothPulse;
import org.stopband.pulse.internal.AmplitudeCurves;
import org.stopband.pulse.internal.AmplitudeCurves.Curve;
import org.stopband.pulse.internal.CoefficientSeries;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;

/**
 * A list of segments with its collapse and loss operators, from which every solver takes its {@link
 * Generator}. Safe to share between threads.
 */
public final class OpenSystem {
  /** With the curves of the rates too, each under the name "the rate of …". */
  public final AmplitudeCurves curves;

  public final Segments segments;
  public final int dimension;
  public final Dissipation dissipation;

  /** What each curve multiplies in G, by its name. */
  private final Map<String, MatrixAction> controls = new HashMap<>();

  /** The index of a decay, by the name of the curves of its rate. */
  private final Map<String, Integer> rateCurves;

  private OpenSystem(
      AmplitudeCurves curves, Dissipation dissipation, Map<String, Integer> rateCurves) {
    this.curves = curves;
    this.dissipation = dissipation;
    this.rateCurves = rateCurves;
    segments = curves.segments;
    Terms terms = segments.terms();
    dimension = terms.dimension;
    for (Terms.Term control : terms.controls) {
      controls.put(control.name(), Liouvillian.commutator(control.operator()).effective());
    }
    rateCurves.forEach((name, decay) -> controls.put(name, dissipation.damping(decay)));
  }

  /** Constant on each segment, with the rates of the midpoints. */
  public static OpenSystem piecewise(Segments segments, List<Decay> decays) {
    return piecewise(segments, Dissipation.of(decays, segments));
  }

  /** Constant on each segment. */
  public static OpenSystem piecewise(Segments segments, Dissipation dissipation) {
    SmoothPulse held = SmoothPulse.of(PulseAccess.pulse(segments.withTermsAsControls()));
    return new OpenSystem(AmplitudeCurves.of(held), dissipation, Map.of());
  }

  /** With terms and rates that follow the time and the curves of the amplitudes. */
  public static OpenSystem smooth(SmoothPulse pulse, List<Decay> decays) {
    AmplitudeCurves curves = AmplitudeCurves.of(pulse).withTermsAsControls();
    Dissipation dissipation = Dissipation.of(decays, curves.segments);
    if (decays.stream().allMatch(decay -> decay.rate() == null)) {
      return new OpenSystem(curves, dissipation, Map.of());
    }
    List<List<Curve>> all = curves.curves.stream().<List<Curve>>map(ArrayList::new).toList();
    Map<String, Integer> rateCurves = new HashMap<>();
    for (int k = 0; k < decays.size(); k++) {
      CoefficientSeries series = decays.get(k).series(curves.segments).orElse(null);
      for (int segment = 0; series != null && segment < all.size(); segment++) {
        rateCurves.put(series.what, k);
        curves.curve(series.what, series, segment).ifPresent(all.get(segment)::add);
      }
    }
    return new OpenSystem(new AmplitudeCurves(curves.segments, all), dissipation, rateCurves);
  }

  public double duration() {
    return curves.times[segments.count()];
  }

  /** The same without any decay. */
  public OpenSystem closed() {
    List<List<Curve>> amplitudes =
        IntStream.range(0, segments.count()).mapToObj(this::amplitudeCurves).toList();
    return new OpenSystem(
        new AmplitudeCurves(segments, amplitudes), Dissipation.of(List.of(), segments), Map.of());
  }

  private List<Curve> amplitudeCurves(int segment) {
    return curves.curves.get(segment).stream().filter(curve -> !isRate(curve)).toList();
  }

  /** Whether a curve is that of a rate, and not of an amplitude. */
  public boolean isRate(Curve curve) {
    return rateCurves.containsKey(curve.control());
  }

  /** With a clock that starts this far into the segment. */
  public Generator generator(int segment, double skipped) {
    Liouvillian constant = dissipator(segment).plus(curves.constantPart(segment));
    return generator(constant, curves.curves.get(segment), segment, skipped);
  }

  /** The part of a segment's generator that comes from H. */
  public Generator coherent(int segment) {
    return generator(
        Liouvillian.commutator(curves.constantPart(segment)), amplitudeCurves(segment), segment, 0);
  }

  /** The rest of it. */
  public Generator dissipative(int segment) {
    List<Curve> own = curves.curves.get(segment).stream().filter(this::isRate).toList();
    return generator(dissipator(segment), own, segment, 0);
  }

  /** The generator at the midpoint of a segment, held constant. */
  public Generator frozen(int segment) {
    return Generator.of(
        dissipation
            .on(segment, decay -> false)
            .plus(segments.hamiltonian(segment, operator -> true)));
  }

  /** Without the rates that are curves on this segment. */
  private Liouvillian dissipator(int segment) {
    List<Curve> own = curves.curves.get(segment);
    return dissipation.on(
        segment, decay -> own.stream().anyMatch(curve -> decayOf(curve) == decay));
  }

  /** −1 for the curve of an amplitude. */
  private int decayOf(Curve curve) {
    return rateCurves.getOrDefault(curve.control(), -1);
  }

  private Generator generator(Liouvillian constant, List<Curve> own, int segment, double skipped) {
    List<Generator.CurvedJump> jumps = new ArrayList<>();
    double curvedRate = 0;
    for (int k = 0; k < own.size(); k++) {
      int decay = decayOf(own.get(k));
      if (decay >= 0) {
        curvedRate += dissipation.rate(decay, segment) * dissipation.strength(decay);
        if (dissipation.decays.get(decay).refills()) {
          jumps.add(new Generator.CurvedJump(dissipation.operators.get(decay), k));
        }
      }
    }
    List<MatrixAction> actions = own.stream().map(curve -> controls.get(curve.control())).toList();
    return new Generator(
        constant, own, actions, jumps, curvedRate, segment, curves.times[segment], skipped);
  }
}
