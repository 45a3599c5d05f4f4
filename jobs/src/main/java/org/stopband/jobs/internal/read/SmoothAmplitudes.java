package org.stopband.jobs.internal.read;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.stopband.jobs.internal.expression.RealFunction;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.SmoothPulse;
import org.stopband.pulse.internal.Flattening;

/**
 * A job's pulse for {@code sampling: continuous}: each amplitude that is an expression in t stays
 * one.
 */
final class SmoothAmplitudes {
  private SmoothAmplitudes() {}

  static SmoothPulse of(Entry root, Entry sampling, Values values, Pulses pulses) {
    if (root.get("dt").isPresent()) {
      return smooth(pulses.whole(), ownAmplitudes(root), values);
    }
    IdentityHashMap<PulseSequence, SmoothPulse> byPulse = new IdentityHashMap<>();
    root.named("pulses")
        .forEach(
            (name, entry) -> {
              if (entry.named("amplitude").values().stream()
                  .anyMatch(SmoothAmplitudes::isFunction)) {
                PulseSequence pulse = Objects.requireNonNull(pulses.named().get(name));
                byPulse.put(pulse, smooth(pulse, entry.named("amplitude"), values));
              }
            });
    if (!byPulse.isEmpty() && relists(root)) {
      throw sampling.error(
          "continuous sampling cannot follow an expression through parallel or slice; use more segments");
    }
    List<PulseSequence> leaves = sampling.attempt(() -> Flattening.leaves(pulses.whole()));
    return SmoothPulse.concatenate(
        leaves.stream().map(leaf -> byPulse.computeIfAbsent(leaf, SmoothPulse::of)).toList());
  }

  /**
   * Whether any pulse is copied into another list of segments, where its expression would be lost.
   */
  private static boolean relists(Entry root) {
    return root.named("pulses").values().stream().anyMatch(SmoothAmplitudes::copies)
        || copiesAny(root.require("sequence"));
  }

  private static boolean copies(Entry item) {
    return item.isMapping()
        && (item.get("parallel").or(() -> item.get("slice")).isPresent()
            || item.get("sequence").filter(SmoothAmplitudes::copiesAny).isPresent());
  }

  private static boolean copiesAny(Entry sequence) {
    return sequence.items("a list").stream().anyMatch(SmoothAmplitudes::copies);
  }

  static Map<String, Entry> ownAmplitudes(Entry root) {
    Map<String, Entry> amplitudes = new LinkedHashMap<>();
    root.named("control")
        .forEach(
            (name, control) ->
                control.get("amplitude").ifPresent(entry -> amplitudes.put(name, entry)));
    return amplitudes;
  }

  static boolean isFunction(Entry amplitude) {
    return !amplitude.isList()
        && !amplitude.isMapping()
        && Values.expression(amplitude, "a series").names().contains("t");
  }

  private static SmoothPulse smooth(
      PulseSequence pulse, Map<String, Entry> amplitudes, Values values) {
    SmoothPulse smooth = SmoothPulse.of(pulse);
    for (Map.Entry<String, Entry> amplitude : amplitudes.entrySet()) {
      if (isFunction(amplitude.getValue())) {
        RealFunction function = values.function(amplitude.getValue(), "a series", List.of("t"));
        SmoothPulse before = smooth;
        smooth =
            amplitude
                .getValue()
                .attempt(
                    () ->
                        before.withAmplitude(
                            amplitude.getKey(), time -> function.value(new double[] {time})));
      }
    }
    return smooth;
  }
}
