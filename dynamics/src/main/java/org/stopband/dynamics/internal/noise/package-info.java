/** Samples of Gaussian classical noise, and propagation under them. Not public API. */
@NullMarked
package org.stopband.dynamics.internal.noise;

import org.jspecify.annotations.NullMarked;
