/**
 * Figures of pulses, filter functions and optimisations, as PNG, SVG or PDF. Start at {@link
 * org.stopband.plotting.Plots}. They need a font, but no display.
 */
@NullMarked
package org.stopband.plotting;

import org.jspecify.annotations.NullMarked;
