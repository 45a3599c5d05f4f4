/** Steady states and two-time correlations. No API promise. */
@NullMarked
package org.stopband.dynamics.internal.stationary;

import org.jspecify.annotations.NullMarked;
