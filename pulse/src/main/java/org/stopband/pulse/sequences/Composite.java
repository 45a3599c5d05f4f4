package org.stopband.pulse.sequences;

import static java.lang.Math.PI;

import java.util.List;
import java.util.stream.Stream;

/**
 * Ways to make a rotation by θ from several whose static errors cancel; see {@link
 * Drive#withComposite}. Below, θ(φ) is a rotation by θ about the axis at φ from the one asked for,
 * earliest first. Amplitude errors cancel with any {@link Shape}, detuning only with the square.
 *
 * <p>An angle beyond the range of a formula is first reduced by whole turns to at most π, which
 * changes the gate only by a sign.
 *
 * <p>Angles are in radians, and have no other units. Immutable, and safe to share between threads.
 */
public enum Composite {
  /** θ(0) π(φ) 2π(3φ) π(φ), with cos φ = −θ/4π. A relative amplitude error ε costs O(ε⁶). */
  BB1,

  /** θ(0) 2π(−φ) 2π(φ), with cos φ = −θ/4π. A relative amplitude error ε costs O(ε⁴). */
  SK1,

  /**
   * (2π + θ/2 − k)(0) (2π − 2k)(π) (θ/2 − k)(0), with sin k = sin(θ/2)/2. A detuning δ costs O(δ⁴)
   * or less.
   */
  CORPSE,

  /**
   * α(φ₁) π(φ₂) α(φ₁), with sinc α = 2 cos(θ/2)/π, for θ up to π. A relative amplitude error ε
   * costs O(ε⁴).
   */
  SCROFULOUS,

  /** BB1 with CORPSE for θ(0), against both errors. The other three already resist detuning. */
  CORPSE_IN_BB1,

  /** SK1 with CORPSE for θ(0), against both errors. The other two already resist detuning. */
  CORPSE_IN_SK1,

  /** SCROFULOUS with CORPSE for each of its rotations, against both errors. */
  CORPSE_IN_SCROFULOUS;

  record Rotation(double angle, double phase) {}

  /** The plain rotations that make this one, earliest first. */
  List<Rotation> rotations(double angle, double phase) {
    double range = this == SCROFULOUS || this == CORPSE_IN_SCROFULOUS ? PI : 4 * PI;
    double reduced = Math.abs(angle) <= range ? angle : Math.IEEEremainder(angle, 2 * PI);
    var whole = new Rotation(Math.abs(reduced), reduced < 0 ? phase + PI : phase);
    Stream<Rotation> rotations =
        switch (this) {
          case BB1 -> Stream.concat(Stream.of(whole), bb1Correction(whole));
          case SK1 -> Stream.concat(Stream.of(whole), sk1Correction(whole));
          case CORPSE -> corpse(whole);
          case SCROFULOUS -> scrofulous(whole);
          case CORPSE_IN_BB1 -> Stream.concat(corpse(whole), bb1Correction(whole));
          case CORPSE_IN_SK1 -> Stream.concat(corpse(whole), sk1Correction(whole));
          case CORPSE_IN_SCROFULOUS -> scrofulous(whole).flatMap(Composite::corpse);
        };
    return rotations.toList();
  }

  private static Stream<Rotation> bb1Correction(Rotation whole) {
    double offset = Math.acos(-whole.angle / (4 * PI));
    var outer = new Rotation(PI, whole.phase + offset);
    return Stream.of(outer, new Rotation(2 * PI, whole.phase + 3 * offset), outer);
  }

  private static Stream<Rotation> sk1Correction(Rotation whole) {
    double offset = Math.acos(-whole.angle / (4 * PI));
    return Stream.of(
        new Rotation(2 * PI, whole.phase - offset), new Rotation(2 * PI, whole.phase + offset));
  }

  private static Stream<Rotation> corpse(Rotation whole) {
    double half = whole.angle / 2;
    double k = Math.asin(Math.sin(half) / 2);
    return Stream.of(
        new Rotation(2 * PI + half - k, whole.phase),
        new Rotation(2 * PI - 2 * k, whole.phase + PI),
        new Rotation(half - k, whole.phase));
  }

  /**
   * With α = (1 + e) π/2: cos φ₁ = sin(eπ/2) / ((1 + e) sin(θ/2)) and cos(φ₁ − φ₂) = −1/(1 + e).
   * Working in e keeps small angles accurate, where e ≈ θ²/8.
   */
  private static Stream<Rotation> scrofulous(Rotation whole) {
    double excess = scrofulousExcess(whole.angle);
    double cosine =
        excess == 0 ? 0 : Math.sin(excess * PI / 2) / ((1 + excess) * Math.sin(whole.angle / 2));
    var outer = new Rotation((1 + excess) * PI / 2, whole.phase + Math.acos(cosine));
    double lag = PI - Math.atan(Math.sqrt(excess * (2 + excess)));
    return Stream.of(outer, new Rotation(PI, outer.phase - lag), outer);
  }

  /** Bisects 2 sin²(eπ/4) + e cos(θ/2) = 2 sin²(θ/4), whose left side rises on 0 ≤ e ≤ 1. */
  private static double scrofulousExcess(double angle) {
    double goal = 2 * Math.pow(Math.sin(angle / 4), 2);
    double low = 0;
    double high = 1;
    for (double e = 0.5; e > low && e < high; e = (low + high) / 2) {
      if (2 * Math.pow(Math.sin(e * PI / 4), 2) + e * Math.cos(angle / 2) < goal) {
        low = e;
      } else {
        high = e;
      }
    }
    return low;
  }
}
