package org.stopband.grape;

/**
 * How the parameters are searched. No method depends on units. Immutable, and safe to share between
 * threads.
 */
public enum Method {
  /**
   * Quasi-Newton steps within the bounds, with exact gradients. It serves any cost that has them.
   */
  L_BFGS_B,

  /**
   * Covariance matrix adaptation, for costs without a gradient or with many minima. An iteration is
   * a generation of 4 + 3 ln n pulses, for n parameters. It takes at most 500 parameters.
   */
  CMA_ES,

  /**
   * The simplex search, for a few parameters and at most 500. An iteration is n + 1 evaluations.
   */
  NELDER_MEAD,

  /**
   * Damped Gauss-Newton steps within the bounds, for a closed system with a gate or kets as its
   * target. An iteration costs a few of {@link #L_BFGS_B}, and replaces ten to a hundred.
   */
  LEVENBERG_MARQUARDT,

  /**
   * The default: {@link #LEVENBERG_MARQUARDT} where it should be faster and for as long as it
   * gains, and otherwise {@link #L_BFGS_B}. Starts that are unlikely to win are set aside.
   */
  AUTO
}
