package org.stopband.grape;

/**
 * How the parameters are searched. No method depends on units. Immutable, and safe to share between
 * threads.
 */
public enum Method {
  /**
   * Quasi-Newton steps within the bounds, with exact gradients: the default, and by far the
   * fastest.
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
  NELDER_MEAD
}
