/**
 * x′ = (G₀ + Σⱼ uⱼ Gⱼ) x for piecewise-constant u, in real arithmetic, with the exact gradient by
 * every amplitude from one backward sweep. No API promise.
 */
@NullMarked
package org.stopband.dynamics.internal.linear;

import org.jspecify.annotations.NullMarked;
